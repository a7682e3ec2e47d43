"""What the group is told of a lockdown."""

from translation.phrases import html

LOCKED = html("🔒 <b>Lockdown</b>: only admins can post, until an admin lifts it.")
# Translators: {period} is a duration, such as "30 minutes".
LOCKED_FOR = html("🔒 <b>Lockdown</b>: only admins can post, for {period}.")
LIFTED = html("🔓 The lockdown is over. The group's permissions are as they were before it.")
