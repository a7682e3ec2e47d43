"""Reading the files of messages that users bring."""
