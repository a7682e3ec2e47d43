"""`/why`, `/rule try`, `/mode` and `/audit`."""

from handlers.texts import Text

RULE = Text("<b>Rule:</b> {rule}")
BECAUSE = Text("<b>Because</b> {evidence}.")
UNDECIDED = Text("<b>A fact is missing</b>, so the rule could not be decided: {evidence}.")
ALSO = Text("Also matched: {rule}")
WEIGHTIEST = Text("<b>Words that weighed most:</b> {words}")
TAUGHT = "🎓 What admins taught me raised the {name} grade. Without those /lessons it is {before:.2f}."
FROM_PROFILE = "a detail of the sender's profile"

EXEMPT = Text("<b>Published</b>: rules do not apply to admins or to the group's own channel")
NOT_JUDGED = Text("I have no record of that message. It is from before I came, or it is one of mine.")
NOTHING_ON = Text("{who}: no rule has matched a message of theirs lately.")
NOTHING_YET = Text("No rule has matched a message lately. Reply to any message with /why to see its grades.")
ABOUT_MANY = Text("That is about several messages. /review lists them, under “What I did lately”.")
LATEST = Text("The latest message that I acted on:")
LATEST_OF = Text("The latest message of theirs that I acted on:")
SANCTION = Text("{who} is {state} {period}, {source}")
BY_RULE = Text("by the rule {rule}")
BY_ADMIN = Text("by an admin{reason}.")
IN_PRIVATE = "See it all in private"

TRY_WHAT = Text(
    "Write a rule after <code>try</code>, and I will show what it would have done to recent messages:\n"
    "<code>/rule try block if link and joined &lt; 1d</code>"
)
TRIED = Text("<b>Only a trial: nothing was saved or removed.</b>\n<pre>{rule}</pre>\n{meaning}")
NO_POSTS = "I have no recent messages from members to try it on."
NO_HITS = "Of the latest {messages} from members, it matches none."
HITS = Text("Of the latest {messages} from members, <b>it matches {hits}</b>, by {senders}:")
HITS_SHOWING = "• {count} still showing"
HITS_APPROVED = "• {count} that an admin approved"
HITS_GONE = "• {count} already removed or held"
HITS_UNDECIDED = "For {messages} it lacks a fact, and would then {deed}."
EXAMPLE = Text("• {text}\n<i>{evidence}</i>")
EXAMPLES = Text("<b>For example</b>")
ONLY_SHOWING = "Try it in private chat to see the removed ones too."
NEW_PICTURES = "Pictures that no rule has needed so far were not fetched for this trial."
SAVE = "Save this rule"

MODES = {
    "enforce": Text("🛡 <b>Enforcing.</b> I carry out the rules, and tell the admins what I did."),
    "watch": Text(
        "👀 <b>Only watching.</b> I judge every message and send admins a card with what I would have done, "
        "but remove nothing and punish nobody. Mutes and bans already given stay: see /bans."
    ),
}
SWITCH = {"enforce": "Enforce the rules", "watch": "Only watch"}
MODE_WHICH = Text("Send <code>/mode watch</code> or <code>/mode enforce</code>.")

AUDIT = Text("<b>What admins did</b>, the newest first")
AUDIT_EMPTY = Text("No admin has done anything through me yet.")
AUDIT_LINE = Text("<i>{when}</i> – {admin} {action}{subject}")
ANONYMOUS = "An anonymous admin"
