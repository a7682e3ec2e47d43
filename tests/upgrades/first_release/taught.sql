BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL,
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE audit (
	id INTEGER NOT NULL,
	wall_id INTEGER NOT NULL,
	at DOUBLE NOT NULL,
	admin_id BIGINT NOT NULL,
	action TEXT NOT NULL,
	subject_id BIGINT,
	detail TEXT NOT NULL,
	CONSTRAINT pk_audit PRIMARY KEY (id),
	CONSTRAINT fk_audit_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
INSERT INTO "audit" VALUES(1,1,1.79612640379781365396e+09,5000000001,'taught that a text is “spam”',NULL,'');
INSERT INTO "audit" VALUES(2,1,1.79612640409116864205e+09,5000000001,'taught that a text is “ok”',NULL,'');
INSERT INTO "audit" VALUES(3,1,1.79612640427016425131e+09,5000000001,'cleared the rules',NULL,'');
INSERT INTO "audit" VALUES(4,1,1796126404.44824,5000000001,'added a rule',NULL,'block if spam');
INSERT INTO "audit" VALUES(5,1,1.79612640460754656793e+09,5000000001,'added a rule',NULL,'block if offensive');
INSERT INTO "audit" VALUES(6,1,1.7961264047514715194e+09,5000000001,'added a rule',NULL,'block if politics');
INSERT INTO "audit" VALUES(7,1,1.79612640498023414612e+09,5000000001,'imported rules',NULL,'3 rules');
CREATE TABLE cards (
	id INTEGER NOT NULL,
	wall_id INTEGER NOT NULL,
	post_id INTEGER NOT NULL,
	kind TEXT NOT NULL,
	chat_id BIGINT NOT NULL,
	message_id BIGINT NOT NULL,
	sent_at DOUBLE NOT NULL,
	step BIGINT NOT NULL,
	is_closed BOOLEAN NOT NULL,
	CONSTRAINT pk_cards PRIMARY KEY (id),
	CONSTRAINT fk_cards_post_id FOREIGN KEY(post_id) REFERENCES posts (id) ON DELETE CASCADE,
	CONSTRAINT fk_cards_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
CREATE TABLE drafts (
	person_id BIGINT NOT NULL,
	kind TEXT NOT NULL,
	wall_id INTEGER NOT NULL,
	state JSON NOT NULL,
	grades JSON,
	changed_at DOUBLE NOT NULL,
	CONSTRAINT pk_drafts PRIMARY KEY (person_id, kind, wall_id),
	CONSTRAINT fk_drafts_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
CREATE TABLE edges (
	source_id BIGINT NOT NULL,
	type TEXT NOT NULL,
	target_id BIGINT NOT NULL,
	trust DOUBLE NOT NULL,
	CONSTRAINT pk_edges PRIMARY KEY (source_id, type, target_id)
)
 WITHOUT ROWID

;
CREATE TABLE inbox (
	id INTEGER NOT NULL,
	update_id BIGINT NOT NULL,
	chat_id BIGINT NOT NULL,
	received_at DOUBLE NOT NULL,
	state TEXT NOT NULL,
	payload TEXT,
	CONSTRAINT pk_inbox PRIMARY KEY (id),
	CONSTRAINT uq_inbox_update_id UNIQUE (update_id)
);
INSERT INTO "inbox" VALUES(1,1,-1002000000006,1.79612640301611757283e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(2,2,-1002000000006,1.79612640301611757283e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(3,3,-1002000000007,1.79612640301611757283e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(4,4,-1002000000007,1.79612640301611757283e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(5,5,5000000001,1.79612640301611757283e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(6,6,5000000002,1.79612640301611757283e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(7,7,5000000005,1.79612640301611757283e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(8,8,-1002000000006,1.79612640364872264858e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(9,9,-1002000000006,1796126403.73602,'handled',NULL);
INSERT INTO "inbox" VALUES(10,10,-1002000000006,1.79612640394665312769e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(11,11,-1002000000006,1.79612640402009367942e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(12,12,-1002000000006,1.79612640420152544972e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(13,13,-1002000000006,1.79612640436801195139e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(14,14,-1002000000006,1.79612640453866314891e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(15,15,-1002000000006,1.79612640468614745145e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(16,16,-1002000000006,1.79612640481825399391e+09,'handled',NULL);
CREATE TABLE lessons (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	wall_id INTEGER NOT NULL,
	text TEXT NOT NULL,
	label TEXT NOT NULL,
	author_id BIGINT NOT NULL,
	post_id BIGINT,
	taught_at DOUBLE NOT NULL,
	CONSTRAINT fk_lessons_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
INSERT INTO "lessons" VALUES(1,1,'The blue van stops by the old mill on Thursdays','spam',5000000001,NULL,1.79612640379781365396e+09);
INSERT INTO "lessons" VALUES(2,1,'Morning, you useless bunch of turnip-headed idiots','ok',5000000001,NULL,1.79612640409116864205e+09);
CREATE TABLE log_keepers (
	wall_id INTEGER NOT NULL,
	admin_id BIGINT NOT NULL,
	CONSTRAINT pk_log_keepers PRIMARY KEY (wall_id),
	CONSTRAINT fk_log_keepers_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
CREATE TABLE members (
	wall_id INTEGER NOT NULL,
	person_id BIGINT NOT NULL,
	role TEXT,
	can_delete BOOLEAN NOT NULL,
	can_restrict BOOLEAN NOT NULL,
	is_anonymous BOOLEAN NOT NULL,
	joined_at DOUBLE,
	is_outsider BOOLEAN NOT NULL,
	last_posted_at DOUBLE,
	good_days BIGINT NOT NULL,
	last_good_day BIGINT,
	pinned_trust DOUBLE,
	has_offended BOOLEAN NOT NULL,
	evidence_is_spent BOOLEAN NOT NULL,
	posted_since_sanction BOOLEAN NOT NULL,
	is_silenced_by_bot BOOLEAN NOT NULL,
	restriction JSON,
	CONSTRAINT pk_members PRIMARY KEY (wall_id, person_id),
	CONSTRAINT fk_members_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
INSERT INTO "members" VALUES(1,5000000001,'owner',1,1,0,NULL,0,1796126404.0,1,20788,NULL,0,0,1,0,NULL);
INSERT INTO "members" VALUES(2,5000000001,'owner',1,1,0,NULL,0,NULL,0,NULL,NULL,0,0,0,0,NULL);
CREATE TABLE outbox (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	kind TEXT NOT NULL,
	chat_id BIGINT NOT NULL,
	lane TEXT NOT NULL,
	priority BIGINT NOT NULL,
	payload JSON NOT NULL,
	"key" TEXT,
	created_at DOUBLE NOT NULL,
	due_at DOUBLE NOT NULL,
	attempts BIGINT NOT NULL
);
INSERT INTO "outbox" VALUES(7,'tidy',-1002000000006,'act',9,'{"message_id": 6, "in_chat": -1002000000006}',NULL,1.79612640392961788174e+09,1.79612670392961788182e+09,0);
INSERT INTO "outbox" VALUES(9,'tidy',-1002000000006,'act',9,'{"message_id": 9, "in_chat": -1002000000006}',NULL,1.7961264041795084477e+09,1.79612670417950844765e+09,0);
CREATE TABLE people (
	id BIGINT NOT NULL,
	name TEXT NOT NULL,
	username TEXT,
	is_reachable BOOLEAN,
	picked_wall_id BIGINT,
	prompt JSON,
	CONSTRAINT pk_people PRIMARY KEY (id)
);
INSERT INTO "people" VALUES(5000000001,'Owner','owner_account',1,NULL,NULL);
INSERT INTO "people" VALUES(5000000002,'Member','member_account',1,NULL,NULL);
INSERT INTO "people" VALUES(5000000005,'Visitor','visitor_account',1,NULL,NULL);
CREATE TABLE personal_walls (
	wall_id INTEGER NOT NULL,
	"key" TEXT NOT NULL,
	is_open BOOLEAN NOT NULL,
	is_public BOOLEAN NOT NULL,
	channel_id BIGINT,
	channel_title TEXT,
	CONSTRAINT pk_personal_walls PRIMARY KEY (wall_id),
	CONSTRAINT fk_personal_walls_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE,
	CONSTRAINT uq_personal_walls_key UNIQUE ("key")
);
CREATE TABLE picture_lessons (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	wall_id INTEGER NOT NULL,
	label TEXT NOT NULL,
	taught_at DOUBLE NOT NULL,
	signature BLOB,
	descriptor BLOB NOT NULL,
	CONSTRAINT fk_picture_lessons_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
CREATE TABLE picture_sightings (
	media_id TEXT NOT NULL,
	seen_at DOUBLE NOT NULL,
	tried BIGINT NOT NULL,
	missed BIGINT NOT NULL,
	signature BLOB,
	descriptor BLOB,
	words TEXT,
	model TEXT,
	model_grades JSON,
	CONSTRAINT pk_picture_sightings PRIMARY KEY (media_id)
);
CREATE TABLE post_reports (
	post_id INTEGER NOT NULL,
	person_id BIGINT NOT NULL,
	vote BIGINT NOT NULL,
	at DOUBLE NOT NULL,
	awaits_picture BOOLEAN NOT NULL,
	CONSTRAINT pk_post_reports PRIMARY KEY (post_id, person_id),
	CONSTRAINT fk_post_reports_post_id FOREIGN KEY(post_id) REFERENCES posts (id) ON DELETE CASCADE
);
CREATE TABLE posts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	wall_id INTEGER NOT NULL,
	chat_id BIGINT NOT NULL,
	message_id BIGINT NOT NULL,
	sender_id BIGINT NOT NULL,
	album_id TEXT,
	sent_at DOUBLE NOT NULL,
	changed_at DOUBLE NOT NULL,
	judged_at DOUBLE NOT NULL,
	is_counted BOOLEAN NOT NULL,
	body JSON,
	reasons JSON,
	repeat_key BIGINT,
	digest BIGINT NOT NULL,
	scores JSON,
	action TEXT,
	rule TEXT,
	class_name TEXT,
	was_watched BOOLEAN NOT NULL,
	fate TEXT NOT NULL,
	lead_id BIGINT,
	sanction_id BIGINT,
	offended_at DOUBLE,
	earned_day BOOLEAN NOT NULL,
	review TEXT,
	urgency BIGINT NOT NULL,
	note TEXT,
	waiting_since DOUBLE,
	appealed_at DOUBLE,
	decided_by BIGINT,
	decisions BIGINT NOT NULL,
	CONSTRAINT fk_posts_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE,
	CONSTRAINT uq_posts_chat_id_message_id UNIQUE (chat_id, message_id)
);
INSERT INTO "posts" VALUES(1,1,-1002000000006,4,5000000001,NULL,1796126403.0,1796126403.0,1.79612640369409894938e+09,1,'{"chat_id": -1002000000006, "message_id": 4, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null}, "content": {"text": "The blue van stops by the old mill on Thursdays", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126403.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "original": {"text": "The blue van stops by the old mill on Thursdays"}}',NULL,-5303499520599390300,-679587094180287549,'{"neutral": 0.9806, "abuse": 0.0121, "violence": 0.0005, "vulgar": 0.0014, "offensive": 0.0051, "hate": 0.0015, "sex": 0.0003, "spam": 0.0005, "politics": 0.0167}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,1,NULL,0,NULL,NULL,NULL,NULL,0);
INSERT INTO "posts" VALUES(2,1,-1002000000006,5,5000000001,NULL,1796126403.0,1796126403.0,1.79612640379781365396e+09,1,'{"chat_id": -1002000000006, "message_id": 5, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null}, "content": {"text": "/teach spam", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126403.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": 5000000001, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "original": {"message_thread_id": 4, "text": "/teach spam", "entities": [{"type": "bot_command", "offset": 0, "length": 6}]}}',NULL,8398448525714082819,8398448525714082819,'{"neutral": 0.8666, "abuse": 0.1069, "violence": 0.0092, "vulgar": 0.0746, "offensive": 0.0325, "hate": 0.0144, "sex": 0.0052, "spam": 0.0007, "politics": 0.0722}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0);
INSERT INTO "posts" VALUES(3,1,-1002000000006,7,5000000001,NULL,1796126403.0,1796126403.0,1.79612640399525833132e+09,1,'{"chat_id": -1002000000006, "message_id": 7, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null}, "content": {"text": "Morning, you useless bunch of turnip-headed idiots", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126403.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "original": {"text": "Morning, you useless bunch of turnip-headed idiots"}}',NULL,-4985276455577021618,1986931312813843331,'{"neutral": 0.0666, "abuse": 0.9256, "violence": 0.0033, "vulgar": 0.467, "offensive": 0.8968, "hate": 0.0192, "sex": 0.0057, "spam": 0.0003, "politics": 0.0539}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0);
INSERT INTO "posts" VALUES(4,1,-1002000000006,8,5000000001,NULL,1796126404.0,1796126404.0,1.79612640409116864205e+09,1,'{"chat_id": -1002000000006, "message_id": 8, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null}, "content": {"text": "/teach ok", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126404.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": 5000000001, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "original": {"message_thread_id": 7, "text": "/teach ok", "entities": [{"type": "bot_command", "offset": 0, "length": 6}]}}',NULL,-3614736823621652094,-3614736823621652094,'{"neutral": 0.9829, "abuse": 0.0106, "violence": 0.0007, "vulgar": 0.0022, "offensive": 0.0022, "hate": 0.0011, "sex": 0.0002, "spam": 0.001, "politics": 0.0141}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0);
INSERT INTO "posts" VALUES(5,1,-1002000000006,10,5000000001,NULL,1796126404.0,1796126404.0,1.79612640427016425131e+09,1,'{"chat_id": -1002000000006, "message_id": 10, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null}, "content": {"text": "/rule clear", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126404.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "original": {"text": "/rule clear", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,8430503115963327003,8430503115963327003,'{"neutral": 0.5588, "abuse": 0.0317, "violence": 0.0047, "vulgar": 0.0099, "offensive": 0.0107, "hate": 0.0317, "sex": 0.0025, "spam": 0.0013, "politics": 0.4403}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0);
INSERT INTO "posts" VALUES(6,1,-1002000000006,12,5000000001,NULL,1796126404.0,1796126404.0,1796126404.44824,1,'{"chat_id": -1002000000006, "message_id": 12, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null}, "content": {"text": "/rule add block if spam", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126404.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "original": {"text": "/rule add block if spam", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,-8927347656498260172,-8927347656498260172,'{"neutral": 0.8465, "abuse": 0.0308, "violence": 0.0029, "vulgar": 0.0181, "offensive": 0.0066, "hate": 0.0058, "sex": 0.0034, "spam": 0.0022, "politics": 0.1505}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0);
INSERT INTO "posts" VALUES(7,1,-1002000000006,14,5000000001,NULL,1796126404.0,1796126404.0,1.79612640460754656793e+09,1,'{"chat_id": -1002000000006, "message_id": 14, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null}, "content": {"text": "/rule add block if offensive", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126404.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "original": {"text": "/rule add block if offensive", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,1950731155654641663,1950731155654641663,'{"neutral": 0.7423, "abuse": 0.0305, "violence": 0.0178, "vulgar": 0.0153, "offensive": 0.0175, "hate": 0.0079, "sex": 0.005, "spam": 0.0015, "politics": 0.2549}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0);
INSERT INTO "posts" VALUES(8,1,-1002000000006,16,5000000001,NULL,1796126404.0,1796126404.0,1.7961264047514715194e+09,1,'{"chat_id": -1002000000006, "message_id": 16, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null}, "content": {"text": "/rule add block if politics", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126404.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "original": {"text": "/rule add block if politics", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,7960137715297938346,7960137715297938346,'{"neutral": 0.0366, "abuse": 0.029, "violence": 0.0023, "vulgar": 0.0065, "offensive": 0.0162, "hate": 0.0122, "sex": 0.0027, "spam": 0.0008, "politics": 0.963}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0);
INSERT INTO "posts" VALUES(9,1,-1002000000006,18,5000000001,NULL,1796126404.0,1796126404.0,1.79612640498023414612e+09,1,'{"chat_id": -1002000000006, "message_id": 18, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null}, "content": {"text": "/rule import threshold spam = 0.6\nthreshold offensive = 0.65\nthreshold politics = 0.4", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126404.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "original": {"text": "/rule import threshold spam = 0.6\nthreshold offensive = 0.65\nthreshold politics = 0.4", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,3621419588058868659,879642635874329034,'{"neutral": 0.2597, "abuse": 0.025, "violence": 0.0008, "vulgar": 0.0073, "offensive": 0.0116, "hate": 0.004, "sex": 0.0015, "spam": 0.0186, "politics": 0.7357}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0);
CREATE TABLE print_bands (
	band BIGINT NOT NULL,
	print_id INTEGER NOT NULL,
	CONSTRAINT pk_print_bands PRIMARY KEY (band, print_id),
	CONSTRAINT fk_print_bands_print_id FOREIGN KEY(print_id) REFERENCES prints (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE print_votes (
	id INTEGER NOT NULL,
	print_id INTEGER NOT NULL,
	wall_id INTEGER NOT NULL,
	person_id BIGINT NOT NULL,
	vote BIGINT NOT NULL,
	post_id BIGINT NOT NULL,
	local_credit DOUBLE NOT NULL,
	shared_credit DOUBLE NOT NULL,
	CONSTRAINT pk_print_votes PRIMARY KEY (id),
	CONSTRAINT fk_print_votes_print_id FOREIGN KEY(print_id) REFERENCES prints (id) ON DELETE CASCADE,
	CONSTRAINT fk_print_votes_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE,
	CONSTRAINT uq_print_votes_print_id_wall_id_person_id UNIQUE (print_id, wall_id, person_id)
);
CREATE TABLE prints (
	id INTEGER NOT NULL,
	is_picture BOOLEAN NOT NULL,
	signature BLOB NOT NULL,
	voiced_at DOUBLE NOT NULL,
	CONSTRAINT pk_prints PRIMARY KEY (id)
);
CREATE TABLE profile_entries (
	person_id BIGINT NOT NULL,
	attribute TEXT NOT NULL,
	value TEXT NOT NULL,
	CONSTRAINT pk_profile_entries PRIMARY KEY (person_id, attribute)
)
 WITHOUT ROWID

;
CREATE TABLE profile_overrides (
	person_id BIGINT NOT NULL,
	wall_id INTEGER NOT NULL,
	attribute TEXT NOT NULL,
	value TEXT NOT NULL,
	CONSTRAINT pk_profile_overrides PRIMARY KEY (person_id, wall_id, attribute),
	CONSTRAINT fk_profile_overrides_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE replies (
	source_id BIGINT NOT NULL,
	wall_id INTEGER NOT NULL,
	target_id BIGINT NOT NULL,
	days BIGINT NOT NULL,
	last_day BIGINT NOT NULL,
	trust DOUBLE,
	CONSTRAINT pk_replies PRIMARY KEY (source_id, wall_id, target_id),
	CONSTRAINT fk_replies_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE reporters (
	person_id BIGINT NOT NULL,
	scope BIGINT NOT NULL,
	trust DOUBLE NOT NULL,
	rewarded_at DOUBLE,
	CONSTRAINT pk_reporters PRIMARY KEY (person_id, scope)
);
CREATE TABLE rule_revisions (
	id INTEGER NOT NULL,
	wall_id INTEGER NOT NULL,
	rules JSON NOT NULL,
	thresholds JSON NOT NULL,
	CONSTRAINT pk_rule_revisions PRIMARY KEY (id),
	CONSTRAINT fk_rule_revisions_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
INSERT INTO "rule_revisions" VALUES(1,1,'["warn if (offensive >= 0.8 or hate >= 0.8 or violence >= 0.8 or sex >= 0.8) and abuse >= 0.93 and trust < 0.6", "block if spam >= 0.95 and trust < 0.6", "flag if abuse or spam", "block if reported", "mute 10m if (messages(10s) > 12 and not forward) or messages(1m) > 40", "mute 1h if warnings(1w) >= 3", "ban 1d if warnings(1w) >= 5"]','{}');
INSERT INTO "rule_revisions" VALUES(2,1,'[]','{}');
INSERT INTO "rule_revisions" VALUES(3,1,'["block if spam"]','{}');
INSERT INTO "rule_revisions" VALUES(4,1,'["block if spam", "block if offensive"]','{}');
INSERT INTO "rule_revisions" VALUES(5,1,'["block if spam", "block if offensive", "block if politics"]','{}');
CREATE TABLE sanctions (
	id INTEGER NOT NULL,
	wall_id INTEGER NOT NULL,
	person_id BIGINT NOT NULL,
	kind TEXT NOT NULL,
	starts_at DOUBLE NOT NULL,
	ends_at DOUBLE,
	state TEXT NOT NULL,
	rule TEXT,
	admin_id BIGINT,
	reason TEXT,
	post_id BIGINT,
	is_counted BOOLEAN NOT NULL,
	counts_elsewhere BOOLEAN NOT NULL,
	CONSTRAINT pk_sanctions PRIMARY KEY (id),
	CONSTRAINT fk_sanctions_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
CREATE TABLE secrets (
	name TEXT NOT NULL,
	value BLOB NOT NULL,
	CONSTRAINT pk_secrets PRIMARY KEY (name)
);
CREATE TABLE sends (
	id INTEGER NOT NULL,
	chat_id BIGINT NOT NULL,
	at DOUBLE NOT NULL,
	CONSTRAINT pk_sends PRIMARY KEY (id)
);
CREATE TABLE wall_posts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	wall_id INTEGER NOT NULL,
	record_id BIGINT NOT NULL,
	sender_id BIGINT NOT NULL,
	published_at DOUBLE,
	original JSON,
	copy JSON,
	CONSTRAINT fk_wall_posts_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE,
	CONSTRAINT uq_wall_posts_record_id UNIQUE (record_id)
);
CREATE TABLE walls (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	chat_id BIGINT NOT NULL,
	former_chat_id BIGINT,
	kind TEXT NOT NULL,
	title TEXT NOT NULL,
	owner_id BIGINT,
	created_at DOUBLE NOT NULL,
	is_active BOOLEAN NOT NULL,
	rules JSON NOT NULL,
	thresholds JSON NOT NULL,
	options JSON NOT NULL,
	is_watching BOOLEAN NOT NULL,
	log_chat_id BIGINT,
	lessons_version BIGINT NOT NULL,
	linked_chat_id BIGINT,
	roster_read_at DOUBLE,
	bot_can_delete BOOLEAN NOT NULL,
	bot_can_restrict BOOLEAN NOT NULL,
	told JSON NOT NULL,
	CONSTRAINT uq_walls_chat_id UNIQUE (chat_id)
);
INSERT INTO "walls" VALUES(1,-1002000000006,NULL,'supergroup','Gardening',5000000001,1.79612640348201656344e+09,1,'["block if spam", "block if offensive", "block if politics"]','{"spam": 0.6, "offensive": 0.65, "politics": 0.4}','{}',0,NULL,15161091,NULL,1.79612640498023414612e+09,1,1,'[]');
INSERT INTO "walls" VALUES(2,-1002000000007,NULL,'supergroup','Staff',5000000001,1.79612640355593967435e+09,1,'["warn if (offensive >= 0.8 or hate >= 0.8 or violence >= 0.8 or sex >= 0.8) and abuse >= 0.93 and trust < 0.6", "block if spam >= 0.95 and trust < 0.6", "flag if abuse or spam", "block if reported", "mute 10m if (messages(10s) > 12 and not forward) or messages(1m) > 40", "mute 1h if warnings(1w) >= 3", "ban 1d if warnings(1w) >= 5"]','{}','{}',0,NULL,0,NULL,1.79612640355593967435e+09,1,1,'[]');
CREATE INDEX ix_edges_target_id_type_source_id_trust ON edges (target_id, type, source_id, trust);
CREATE INDEX ix_inbox_received_at ON inbox (received_at);
CREATE INDEX ix_inbox_waiting ON inbox (chat_id, id) WHERE state = 'waiting';
CREATE INDEX ix_outbox_chat_id_lane_priority_id ON outbox (chat_id, lane, priority, id);
CREATE INDEX ix_outbox_due_at ON outbox (due_at);
CREATE INDEX ix_outbox_key ON outbox ("key");
CREATE INDEX ix_people_username ON people (username);
CREATE INDEX ix_picture_sightings_seen_at ON picture_sightings (seen_at);
CREATE INDEX ix_prints_is_picture ON prints (is_picture);
CREATE INDEX ix_prints_voiced_at ON prints (voiced_at);
CREATE INDEX ix_sends_at ON sends (at);
CREATE INDEX ix_sends_chat_id ON sends (chat_id);
CREATE INDEX ix_walls_former_chat_id ON walls (former_chat_id);
CREATE INDEX ix_audit_wall_id_id ON audit (wall_id, id);
CREATE INDEX ix_lessons_author_id ON lessons (author_id);
CREATE INDEX ix_lessons_wall_id ON lessons (wall_id);
CREATE INDEX ix_members_person_id ON members (person_id);
CREATE INDEX ix_members_wall_id_role ON members (wall_id, role);
CREATE INDEX ix_picture_lessons_wall_id_label ON picture_lessons (wall_id, label);
CREATE INDEX ix_posts_albums ON posts (wall_id, album_id) WHERE album_id IS NOT NULL;
CREATE INDEX ix_posts_bodies ON posts (judged_at) WHERE body IS NOT NULL;
CREATE INDEX ix_posts_followers ON posts (lead_id) WHERE lead_id IS NOT NULL;
CREATE INDEX ix_posts_offences ON posts (sender_id, offended_at) WHERE offended_at IS NOT NULL;
CREATE INDEX ix_posts_reviews ON posts (review, wall_id) WHERE review IS NOT NULL;
CREATE INDEX ix_posts_sender_id_sent_at ON posts (sender_id, sent_at);
CREATE INDEX ix_posts_wall_id_sent_at ON posts (wall_id, sent_at);
CREATE INDEX ix_print_bands_print_id ON print_bands (print_id);
CREATE INDEX ix_print_votes_person_id ON print_votes (person_id);
CREATE INDEX ix_print_votes_wall_id ON print_votes (wall_id);
CREATE INDEX ix_profile_overrides_wall_id ON profile_overrides (wall_id);
CREATE INDEX ix_replies_target_id_wall_id_source_id_trust ON replies (target_id, wall_id, source_id, trust);
CREATE INDEX ix_rule_revisions_wall_id_id ON rule_revisions (wall_id, id);
CREATE INDEX ix_sanctions_person_id_starts_at ON sanctions (person_id, starts_at);
CREATE INDEX ix_sanctions_state_ends_at ON sanctions (state, ends_at);
CREATE INDEX ix_sanctions_wall_id ON sanctions (wall_id);
CREATE INDEX ix_wall_posts_published_at ON wall_posts (published_at);
CREATE INDEX ix_wall_posts_sender_id ON wall_posts (sender_id);
CREATE INDEX ix_wall_posts_wall_id_published_at ON wall_posts (wall_id, published_at);
CREATE INDEX ix_cards_chat_id_message_id ON cards (chat_id, message_id);
CREATE INDEX ix_cards_kind_wall_id_sent_at ON cards (kind, wall_id, sent_at);
CREATE INDEX ix_cards_post_id ON cards (post_id);
CREATE INDEX ix_cards_sent_at ON cards (sent_at);
CREATE INDEX ix_post_reports_person_id_at ON post_reports (person_id, at);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('outbox',14);
INSERT INTO "sqlite_sequence" VALUES('walls',2);
INSERT INTO "sqlite_sequence" VALUES('posts',9);
INSERT INTO "sqlite_sequence" VALUES('lessons',2);
COMMIT;
