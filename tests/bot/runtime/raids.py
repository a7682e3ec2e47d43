"""A group to raid, and its raiders."""

REMOVING = ("deleteMessage", "deleteMessages")


def guarded_group(telegram):
    """For a bot that has yet to start. Its one rule is against the word "casino"."""
    owner, member = telegram.person("Owner"), telegram.person("Member")
    group = telegram.group("Gardening", owner)
    group.seat(member)
    group.add_bot(by=owner)
    group.post(owner, "/rule clear")
    group.post(owner, '/rule add block if text has "casino"')
    return group, member


def raid(telegram, group, size):
    raiders = [telegram.person(f"Raider {number}") for number in range(min(size, 50))]
    group.seat(*raiders)
    return [group.post(raiders[number % 50], f"casino {number}") for number in range(size)]


def removed(messages):
    return sum(message.deleted for message in messages)
