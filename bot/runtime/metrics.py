"""What the process counts for Prometheus. No label names a chat or a person."""

from prometheus_client import Counter, Gauge, Histogram

RECEIVED = Counter("filteredwall_updates_received", "Updates taken from Telegram, repeats included.")
HANDLED = Counter("filteredwall_updates_handled", "Updates that were handled.")
SET_ASIDE = Counter("filteredwall_updates_set_aside", "Updates that could not be read or handled.")
EFFECTS = Counter("filteredwall_effects", "Tries at carrying out effects.", ["kind", "outcome"])
REMOVAL_SECONDS = Histogram("filteredwall_removal_seconds", "From a verdict to the message's removal.")
RACES = Counter("filteredwall_races", "Transactions run again because another worker wrote first.")
WAITING = Gauge("filteredwall_updates_waiting", "Stored updates that are not handled yet.")
OLDEST = Gauge("filteredwall_oldest_update_seconds", "How long the oldest of them has waited.")
DUE = Gauge("filteredwall_effects_due", "Effects that are due and not carried out yet.")
HEALTHY = Gauge("filteredwall_healthy", "1 if /health answers 200.")
