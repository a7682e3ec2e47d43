"""Who comes in: judging joins, join requests and reactions, the captcha, and putting people out."""
