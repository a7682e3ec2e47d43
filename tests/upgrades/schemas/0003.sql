BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL,
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0003');
CREATE TABLE appeals (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	wall_id INTEGER NOT NULL,
	person_id BIGINT NOT NULL,
	post_id INTEGER,
	sanction_id INTEGER,
	words TEXT,
	made_at DOUBLE NOT NULL,
	state TEXT,
	decided_by BIGINT,
	announced_at DOUBLE,
	copies JSON,
	CONSTRAINT fk_appeals_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE,
	CONSTRAINT fk_appeals_post_id FOREIGN KEY(post_id) REFERENCES posts (id) ON DELETE CASCADE,
	CONSTRAINT fk_appeals_sanction_id FOREIGN KEY(sanction_id) REFERENCES sanctions (id) ON DELETE CASCADE
);
INSERT INTO "appeals" VALUES(1,1,1,NULL,NULL,NULL,1796126400.0,NULL,NULL,NULL,NULL);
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
INSERT INTO "audit" VALUES(1,1,1.79612640179707121852e+09,5000000001,'rules_cleared',NULL,'');
INSERT INTO "audit" VALUES(2,1,1.79612640186943125727e+09,5000000001,'rule_added',NULL,'block if text has "casino"');
INSERT INTO "audit" VALUES(3,1,1.7961264019372410774e+09,5000000001,'rule_added',NULL,'ban 1y5w if text has "scam"');
INSERT INTO "audit" VALUES(4,1,1.79612640203581953044e+09,5000000001,'rule_added',NULL,'notify if text has "tickets"');
INSERT INTO "audit" VALUES(5,1,1.79612640212139606479e+09,5000000001,'rule_added',NULL,'block if reported');
INSERT INTO "audit" VALUES(6,1,1.79612640224619030948e+09,5000000001,'rule_added',NULL,'block if image.cat >= 0.7');
INSERT INTO "audit" VALUES(7,1,1.79612640229639649387e+09,5000000001,'rule_added',NULL,'block if profile.age < 18 and text has "beer" when unknown pass');
INSERT INTO "audit" VALUES(8,1,1.79612640235365295408e+09,5000000001,'rule_added',NULL,'block if friend(owner) and text has "secret"');
INSERT INTO "audit" VALUES(9,1,1.79612640250900197028e+09,5000000001,'cards_to_log',NULL,'Staff');
INSERT INTO "audit" VALUES(10,1,1.79612640266076922421e+09,5000000001,'profile_set',5000000002,'age');
INSERT INTO "audit" VALUES(11,1,1.79612640300479674336e+09,5000000001,'text_taught',NULL,'ok');
INSERT INTO "audit" VALUES(12,1,1.79612640387084078787e+09,5000000001,'picture_taught',NULL,'cat');
INSERT INTO "audit" VALUES(13,1,1.7961264064265089035e+09,5000000001,'post_reported',5000000004,'');
INSERT INTO "audit" VALUES(14,2,1.79612640727360773091e+09,5000000001,'rules_cleared',NULL,'');
INSERT INTO "audit" VALUES(15,2,1.79612640734974455831e+09,5000000001,'rule_added',NULL,'on join challenge if not bio has "gardener"');
INSERT INTO "audit" VALUES(16,2,1.7961264074339439869e+09,5000000001,'locked_down',NULL,'2h');
CREATE TABLE bios (
	person_id BIGINT NOT NULL,
	text TEXT,
	read_at DOUBLE NOT NULL,
	CONSTRAINT pk_bios PRIMARY KEY (person_id)
);
INSERT INTO "bios" VALUES(5000000002,'',1.79612640746080660814e+09);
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
INSERT INTO "cards" VALUES(1,1,19,'single',-1002000000007,6,1.79612640636929249762e+09,0,0);
INSERT INTO "cards" VALUES(2,1,19,'notice',-1002000000006,38,1.79612640656230115885e+09,0,0);
INSERT INTO "cards" VALUES(3,1,22,'notice',-1002000000006,41,1.79612640697380208966e+09,0,0);
INSERT INTO "cards" VALUES(4,1,22,'single',-1002000000007,7,1.79612640697893905647e+09,0,0);
INSERT INTO "cards" VALUES(5,1,23,'notice',-1002000000006,43,1.79612640708468651769e+09,0,0);
INSERT INTO "cards" VALUES(6,1,23,'single',-1002000000007,8,1.79612640709186220169e+09,0,0);
CREATE TABLE challenges (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	wall_id INTEGER NOT NULL,
	person_id BIGINT NOT NULL,
	state TEXT NOT NULL,
	starts_at DOUBLE NOT NULL,
	ends_at DOUBLE,
	posts JSON NOT NULL,
	private_chat_id BIGINT,
	first_number BIGINT NOT NULL,
	second_number BIGINT NOT NULL,
	is_question_shown BOOLEAN NOT NULL,
	wrong_answers BIGINT NOT NULL,
	prompt_chat_id BIGINT,
	prompt_id BIGINT,
	prompted_at DOUBLE,
	is_prompt_shared BOOLEAN NOT NULL,
	CONSTRAINT fk_challenges_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
INSERT INTO "challenges" VALUES(1,2,5000000002,'open',1.79612640746910762787e+09,1.79612670753231334691e+09,'{"ids": [27]}',NULL,1,4,0,0,-1002000000007,16,1.79612640753231334687e+09,0);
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
INSERT INTO "drafts" VALUES(1,'sample',1,'{}',NULL,1796126400.0);
CREATE TABLE edges (
	source_id BIGINT NOT NULL,
	type TEXT NOT NULL,
	target_id BIGINT NOT NULL,
	trust DOUBLE NOT NULL,
	CONSTRAINT pk_edges PRIMARY KEY (source_id, type, target_id)
)
 WITHOUT ROWID

;
INSERT INTO "edges" VALUES(5000000001,'friend',5000000002,0.8);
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
INSERT INTO "inbox" VALUES(1,1,-1002000000006,1796126401.13727,'handled',NULL);
INSERT INTO "inbox" VALUES(2,2,-1002000000006,1796126401.13727,'handled',NULL);
INSERT INTO "inbox" VALUES(3,3,-1002000000007,1796126401.13727,'handled',NULL);
INSERT INTO "inbox" VALUES(4,4,-1002000000007,1796126401.13727,'handled',NULL);
INSERT INTO "inbox" VALUES(5,5,5000000001,1796126401.13727,'handled',NULL);
INSERT INTO "inbox" VALUES(6,6,5000000002,1796126401.13727,'handled',NULL);
INSERT INTO "inbox" VALUES(7,7,5000000005,1796126401.13727,'handled',NULL);
INSERT INTO "inbox" VALUES(8,8,-1002000000006,1.79612640175926423073e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(9,9,-1002000000006,1.79612640183525776858e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(10,10,-1002000000006,1.79612640191067624096e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(11,11,-1002000000006,1.79612640197158980365e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(12,12,-1002000000006,1.79612640209765291217e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(13,13,-1002000000006,1.79612640217011189456e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(14,14,-1002000000006,1.79612640227407050139e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(15,15,-1002000000006,1.79612640233334207532e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(16,16,-1002000000007,1.79612640238403987883e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(17,17,-1002000000007,1.79612640244801449775e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(18,18,5000000002,1.79612640258281350139e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(19,19,-1002000000006,1.79612640262621450423e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(20,20,-1002000000006,1.79612640270248532297e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(21,21,-1002000000006,1.79612640284402847292e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(22,22,-1002000000006,1.79612640287081813811e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(23,23,-1002000000006,1.79612640290162277226e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(24,24,-1002000000006,1.79612640293486452102e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(25,25,-1002000000006,1.79612640337859916683e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(26,26,-1002000000006,1.79612640340995669365e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(27,27,-1002000000006,1.7961264040287055969e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(28,28,-1002000000006,1.79612640621603727336e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(29,29,-1002000000006,1.79612640625692725183e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(30,30,-1002000000006,1.79612640639035725598e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(31,31,-1002000000006,1.7961264066064338684e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(32,32,-1002000000006,1.79612640691133189198e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(33,33,-1002000000006,1.79612640691133189198e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(34,34,-1002000000006,1.7961264070024216175e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(35,35,5000000001,1.7961264071023316383e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(36,36,5000000005,1.79612640714469408986e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(37,37,5000000005,1.79612640714469408986e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(38,38,-1002000000007,1.7961264072435932159e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(39,39,-1002000000007,1.79612640731888890269e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(40,40,-1002000000007,1.79612640737997269636e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(41,41,-1002000000007,1.79612640737997269636e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(42,42,-1002000000007,1.79612640737997269636e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(43,43,-1002000000007,1.79612640754678416256e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(44,44,-1002000000006,1.79612640757380700104e+09,'handled',NULL);
INSERT INTO "inbox" VALUES(45,45,-1002000000006,1.79612641262476825719e+09,'waiting','{"update_id": 45, "message": {"message_id": 45, "date": 1796126412, "chat": {"id": -1002000000006, "type": "supergroup", "title": "Gardening"}, "from": {"id": 5000000002, "is_bot": false, "first_name": "Member", "username": "member_account"}, "text": "casino, waiting"}}');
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
INSERT INTO "lessons" VALUES(1,1,'Привет 😀 these aphids must die','ok',5000000002,NULL,1.79612640300479674336e+09);
CREATE TABLE lockdowns (
	wall_id INTEGER NOT NULL,
	is_wanted BOOLEAN NOT NULL,
	restore_at DOUBLE,
	permissions JSON,
	CONSTRAINT pk_lockdowns PRIMARY KEY (wall_id),
	CONSTRAINT fk_lockdowns_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
INSERT INTO "lockdowns" VALUES(2,1,1.79613360743394398682e+09,'{"can_add_web_page_previews": true, "can_change_info": true, "can_edit_tag": true, "can_invite_users": true, "can_manage_topics": true, "can_pin_messages": true, "can_react_to_messages": true, "can_send_audios": true, "can_send_documents": true, "can_send_messages": true, "can_send_other_messages": true, "can_send_photos": true, "can_send_polls": true, "can_send_video_notes": true, "can_send_videos": true, "can_send_voice_notes": true}');
CREATE TABLE log_keepers (
	wall_id INTEGER NOT NULL,
	admin_id BIGINT NOT NULL,
	CONSTRAINT pk_log_keepers PRIMARY KEY (wall_id),
	CONSTRAINT fk_log_keepers_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
INSERT INTO "log_keepers" VALUES(1,5000000001);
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
	restriction JSON, join_notice JSON, has_left BOOLEAN DEFAULT 0 NOT NULL, is_challenged BOOLEAN DEFAULT 0 NOT NULL,
	CONSTRAINT pk_members PRIMARY KEY (wall_id, person_id),
	CONSTRAINT fk_members_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
INSERT INTO "members" VALUES(1,5000000001,'owner',1,1,0,NULL,0,1796126406.0,1,20788,NULL,0,0,1,0,NULL,NULL,0,0);
INSERT INTO "members" VALUES(2,5000000001,'owner',1,1,0,NULL,0,1796126407.0,1,20788,NULL,0,0,1,0,NULL,NULL,0,0);
INSERT INTO "members" VALUES(1,5000000003,NULL,0,0,0,NULL,0,1796126406.0,1,20788,NULL,0,0,1,0,NULL,NULL,0,0);
INSERT INTO "members" VALUES(1,5000000002,NULL,0,0,0,NULL,0,1796126407.0,1,20788,NULL,1,0,1,0,NULL,NULL,0,0);
INSERT INTO "members" VALUES(1,5000000004,NULL,0,0,0,NULL,0,1796126406.0,0,20787,NULL,1,1,0,0,'{"marks": [["kicked", 0]], "before": null}',NULL,1,0);
INSERT INTO "members" VALUES(3,5000000001,'owner',1,1,0,1.79612640710815119745e+09,0,NULL,0,NULL,NULL,0,0,0,0,NULL,NULL,0,0);
INSERT INTO "members" VALUES(3,5000000005,NULL,0,0,0,1.79612640715531229973e+09,0,1796126407.0,1,20788,NULL,0,0,1,0,NULL,NULL,0,0);
INSERT INTO "members" VALUES(2,5000000002,NULL,0,0,0,1796126407.0,0,NULL,0,NULL,NULL,0,0,0,0,'{"marks": [["restricted", 1798718408]], "before": null}','{"chat_id": -1002000000007, "message_id": 13}',0,1);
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
INSERT INTO "outbox" VALUES(23,'tidy',-1002000000006,'act',9,'{"message_id": 21, "in_chat": -1002000000006}',NULL,1.79612640269394612316e+09,1.79612646269394612315e+09,0);
INSERT INTO "outbox" VALUES(25,'tidy',-1002000000006,'act',9,'{"message_id": 23, "in_chat": -1002000000006}',NULL,1.79612640283770251276e+09,1.79612646283770251275e+09,0);
INSERT INTO "outbox" VALUES(27,'tidy',-1002000000006,'act',9,'{"message_id": 28, "in_chat": -1002000000006}',NULL,1.79612640331622600551e+09,1.79612670331622600559e+09,0);
INSERT INTO "outbox" VALUES(34,'tidy',-1002000000006,'act',9,'{"message_id": 35, "in_chat": -1002000000006}',NULL,1.79612640634609580037e+09,1.79612642134609580037e+09,0);
INSERT INTO "outbox" VALUES(42,'tidy',-1002000000006,'act',9,'{"message_id": 37, "in_chat": -1002000000006}',NULL,1.79612640651937842373e+09,1.79612646651937842368e+09,0);
INSERT INTO "outbox" VALUES(44,'tidy',-1002000000006,'act',9,'{"message_id": 38, "in_chat": -1002000000006}',NULL,1.79612640656230115885e+09,1.79612646656230115892e+09,0);
INSERT INTO "outbox" VALUES(50,'tidy',-1002000000006,'act',9,'{"message_id": 41, "in_chat": -1002000000006}',NULL,1.79612640697380208966e+09,1.79612646697380208974e+09,0);
INSERT INTO "outbox" VALUES(55,'tidy',-1002000000006,'act',9,'{"message_id": 43, "in_chat": -1002000000006}',NULL,1.79612640708468651769e+09,1.79612646708468651768e+09,0);
INSERT INTO "outbox" VALUES(68,'remove',-1002000000006,'act',0,'{"post_id": 29, "message_id": 44, "in_chat": -1002000000006, "sent_at": 1796126407.0}',NULL,1.79612640758829784394e+09,1.79612640758829784394e+09,0);
INSERT INTO "outbox" VALUES(69,'announce',-1002000000006,'act',2,'{"post_id": 29}',NULL,1.79612640758829784394e+09,1.79612640758829784394e+09,0);
CREATE TABLE people (
	id BIGINT NOT NULL,
	name TEXT NOT NULL,
	username TEXT,
	is_reachable BOOLEAN,
	picked_wall_id BIGINT,
	prompt JSON, chosen_language TEXT, telegram_language TEXT,
	CONSTRAINT pk_people PRIMARY KEY (id)
);
INSERT INTO "people" VALUES(5000000001,'Owner','owner_account',1,NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(5000000002,'Member','member_account',1,NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(5000000005,'Visitor','visitor_account',1,NULL,'{"handler": "wallpost", "args": ["d835eec03a9cb2b5", "1796130007"], "at": 1796126407.1553123}',NULL,NULL);
INSERT INTO "people" VALUES(5000000003,'Reporter','reporter_account',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(5000000004,'Raider','raider_account',NULL,NULL,NULL,NULL,NULL);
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
INSERT INTO "personal_walls" VALUES(3,'d835eec03a9cb2b5',1,0,NULL,NULL);
CREATE TABLE picture_lessons (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	wall_id INTEGER NOT NULL,
	label TEXT NOT NULL,
	taught_at DOUBLE NOT NULL,
	signature BLOB,
	descriptor BLOB NOT NULL,
	CONSTRAINT fk_picture_lessons_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
INSERT INTO "picture_lessons" VALUES(1,1,'cat',1.79612640387084078787e+09,X'0100B1AEDC7211D5BEDEE6C9138D46326305781DD7AF2D4CC6731162643212DAB930A7B6F7CCA93D9B8B5E01C6DB43735831C0ADAD6DB95E60199DD053986D70C4D54861D9F3A5494DC847DEC53AE73DC20DCE34C5E95AC439FE38C200DA6D25E7B08FE1ED2596D34163F1961259C1E58698CA39673C124F39693CE7984179F0B61CB1AC9C7619D13CE6E6CB118946B263A57809D56B6D4CA67311767F3014DEBB3DA5B6374EAAAD93C24711E6D24323DF33C08D6E49B89E7F1B95DC33896F72B4B15828987928484CFE03D2DB36E51DF789C614E56962DE184838C69496692C37BE0F68C9EF96D2486235E69C90EDA4E49CC318630F864F4851D81FC67839C5B979B9448E3619B11CC4E6CBB1C9463371687F0881516DC4E63311765F3514D73F2FA1362346AEAD92F64FF1E4B643299335E0096EDBB08E1F93B58F77D95636BD325C69147938F2083631D313A7A500E5F9C71C6B6AB2D71ED87087B5B4690D358F0E1848C1361A1A703CE59CF86DB4A7AFE7FC79C3C61AD0E0E18E343C6867981BB5A247091C548233E669D8E6479B3CB67D8450BC2D66730C113B319F524B8DC6A5DF1061A9A4CC6D47C0726C411946CCF285A7E4B9432FE595FF486E077A76065A384F8DAD6D642301C275E9E10479F6CE8676277A778FA138E3DE6B6D34308187BC253496587D3FF0C3DBCFE9E4F2C3CB0D31F013418D2C1C61C70F78FE93E3B1ACDC7219D5BCDEE6C9138D46B223845A31DFAD6C0CC66B3166667358EA183017F23624A9BC132EEE8486C64F53D29242AD8F60E20FEC79B18E7B1BB7DE26085AB6B033B8213AC918E23DF231C33A16BD3BC610C739E72593DA486DF0DE12DB69AE3618496DED9C8E396B6F364738433CE79E4063F0F61C8641C98FC7186E1FA14DB1E911F379FDE48227364626C65A783BAED6691DCCE61166C8CF14FE3262A7B5EF31EB29372D5E0389264376F064C49B5AB6AA9CC034BDD4A7232C618BB25863B3CFA8D39BB147958269E73D8412CC2D8B97528473FD39C60129686BCE488F63D29696969287F1AC2D67C94D0972CA3ACEF8365E728638CF318779E16C50B1AEDC7211D1BECEE6CA138D463363A5781DD62B254EE67311FA793216DAB20CA7B4778FCE8D83CB5753E493C0ADF939A09E645DBDD05B1B15F084CD4861D1F3A849CDC827DEC53AC73DC20DCE14E5E91AC639FE38C700DA4D21E7248FE1CD6DD6D20063F1861698C92DC79CC259692D3C4718C179F3B6003FE1B10D8E314E0FF40CF65C4EAA3275B1CFB9331BF1D987056E75017C4C5CD946119ECC41A5B38BFA709C32BF7E6130094A4C791213C69890AF07F3FF819A91E854B13179124F7F0592734DFC8F076252C1CF9EB22C48A3997C4F6107C5935464D9AA783D3E4D0ADB1647E3C3D36BC1A4E9B8D9941C6C1B9F27CDD6638D93E16C9936E92ED01C93B1AEDC7211D5BEDEE6C9138D46326305781DD7AF2D4CC6731162643212DAB930A7B6F7CCA93D9B8B5E01C6DB43735831C0ADAD6DB95E60199DD053986D70C4D54861D9F3A5494DC847DEC53AE73DC20DCE34C5E95AC439FE38C200DA6D25E7B08FE1ED2596D34163F1961259C1E58698CA39673C124F39693CE7984179F0B61C',X'0112554318371C1A805E2B7441070A040A0E05000000010000000000000000000000000000000000000000000000000000000000000000010000000000010000000000020606000000110D0E1A23082E372139665B4F5CC0B6CBB49299A1973E3A42392F31333157614564A1918094755A595D67724E56666D7E515D6193A735546079533944394B6B4E78596D8E57536A78984566516B69704561306D6C5177676970456B7C94496466604C75575E2A5A5D574B5E4E60505C91576A6C505D8153575427');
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
INSERT INTO "picture_sightings" VALUES('AQAD6',1.79612640615998816486e+09,5,0,X'0100BF27060C820D9F1B80018FBF10BA60E0CC38F9708DF8187D8C1FF00832C9B7DB3CFBC0D78BF1ED83763861EF33659625E4C90E4CCCD1861E9CF9CBB63326494972CD9924CCC11A2D38B386FC2738C99230CC9BF6CCC99C3DECC78FD89F336CBC3266C983CCCDB976B1D33E683332CC9872CC9B06CCCDB8D399E61C326679864DBBAF67C1820583D3D3818503303E7D6CCC385B7C8D3E180C8D04FF0832C907DF3CF3F48003F869F20E3E70F1336C3D69ECDF06CD8CF1E7878C3963933326F0D064CDBB699CC39649CCB3640F733CC18230C9B067CCCD9B20CCF9A27C3332478F74ECC1B2CCCD3A64CCF326793330CF1C66CDB3C5D98639B2CCE3936C6739E4D8BBE7E7FB82418192F3C1C18030167D7FCC3C1A0F8C3EDE0CCF041FDF24C9808238A3EDB4407A49F40F1E7834334E187AE48F66D98CF965A38C3240B2332478B724CE1B709CE3365BCC326FDB333CF1F3310E7D614CCD9374CD9B260D3332C59B764CD9B6CCCB32E099336C1E3379E3C9669C709A99E79B25EC9936487334CD8BABB3F27CC264C068FBE0E4DA101B2F97CC0C0D828C3FCFA78D8013ED326CD0483C59FE5F8BB8241F261F3F2A11F491B6F66DF160CCF8F0789C7C789833A26D2F3264CD96CCF9C9B638B8F2C0239E64D93866C81BCCEDC3876670E04F831933E0326664FDCC648F9BB1D983263B3866CD3266C8F9CCCC8E4D9833C7CB264CF136BF270604820D9F1BD3078FBF33BA60A0EC18F930CDF0187C8D36F82C2348BFD830DF82DE09E3FD834C3A69D3333671E3737C39E1CD97A61F8CF9A7B78D3367DB333CE5D28ECC19239CC7B669CCB36C1973326782333860A730CC9983CC99B074333306497334C99B64CC9B07CCDB30C333320C3C6659C74D33066D9A8CCD9366BF2E0C10820F3E3C80031B7F1134C2C3CC31F2C089F030F38C3FE02026D36F2438F7816F8FE3DB0F7C70C7FF334B6CD2ECDB1CB08CA30D3C9CF3864C374C958364C932D299833C9331630D706630926D31C937C98DCB38F3ECC73F259E76D97032CC960DCCD972CBA1B67C9233679B6566D9B65CCD9B73059BE438E96CF30D96BB27060D800D9F1F33830DBF00BA7860CC78D9788C3E007D250DF78030E907DB88F3E083467869E33F3F826577C91F2DCCD1861E8CE1E796332E4BC873CC9925CCC91A2D19B3A6FC633CC99219CC9BF6CCCF9C39CE738FD833366C9D30C4D983CCC93866B3332E593324CDB264CCBB8798E63CF237639E4D261C6C9999C61B37EE5D2CA5D7CE2DB4D54B6D1456A1D24B9DA6D3CBDCB4A2D3D9285AB1728E3D386CA34A3CCAB2C72DA9A5CB40625C3CC7B1C72CF2CCD26CB6CD96490C2239E2E1338C73C3CCD320C324B30C123324E39C668C714ECCCB34DB99DB6579CB33CE126798E72C98CE33CEEEE33CC36732471933CC718698CE1228C699A6D8799768E3BF27060C820D9F1B80018FBF10BA60E0CC38F9708DF8187D8C1FF00832C9B7DB3CFBC0D78BF1ED83763861EF33659625E4C90E4CCCD1861E9CF9CBB63326494972CD9924CCC11A2D38B386FC2738C99230CC9BF6CCC99C3DECC78FD89F336CBC3266C983CCCDB976B1D33E683332CC9872CC9B06CCCDB8D399E61C326679864D',X'010913214E61571120572F628002020D0301060000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000000000001010600002D120202021D42513751847B7A7BC2B8C9C19CA0A3A9302D32312627282A3E493648736A6A6B5A465D487D2A305D1781496580276B5A42406D7C6244534C84473E7820975E54595159742D44616064455460937D475C3282594749456B654251407466405A5386513E676C91325C17424C454C7C206A663C7730A7','',NULL,NULL);
CREATE TABLE post_reports (
	post_id INTEGER NOT NULL,
	person_id BIGINT NOT NULL,
	vote BIGINT NOT NULL,
	at DOUBLE NOT NULL,
	awaits_picture BOOLEAN NOT NULL,
	CONSTRAINT pk_post_reports PRIMARY KEY (post_id, person_id),
	CONSTRAINT fk_post_reports_post_id FOREIGN KEY(post_id) REFERENCES posts (id) ON DELETE CASCADE
);
INSERT INTO "post_reports" VALUES(19,5000000003,1,1.79612640626861405374e+09,0);
INSERT INTO "post_reports" VALUES(19,5000000001,1,1.7961264064265089035e+09,0);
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
	decisions BIGINT NOT NULL, signature BLOB, bulk_review TEXT, event TEXT, stuck_cause TEXT, shown_in TEXT, place_id BIGINT,
	CONSTRAINT fk_posts_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE,
	CONSTRAINT uq_posts_chat_id_message_id UNIQUE (chat_id, message_id)
);
INSERT INTO "posts" VALUES(1,1,-1002000000006,4,5000000001,NULL,1796126401.0,1796126401.0,1.79612640179707121852e+09,1,'{"chat_id": -1002000000006, "message_id": 4, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/rule clear", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126401.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/rule clear", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,8430503115963327003,8430503115963327003,'{"neutral": 0.9917, "abuse": 0.0027, "violence": 0.0003, "vulgar": 0.0004, "offensive": 0.0027, "hate": 0.0005, "sex": 0.0, "spam": 0.0001, "politics": 0.0047}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(2,1,-1002000000006,6,5000000001,NULL,1796126401.0,1796126401.0,1.79612640186943125727e+09,1,'{"chat_id": -1002000000006, "message_id": 6, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/rule add block if text has \"casino\"", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126401.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/rule add block if text has \"casino\"", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,-2415810929032491366,-2415810929032491366,'{"neutral": 0.9808, "abuse": 0.0022, "violence": 0.0001, "vulgar": 0.0013, "offensive": 0.0022, "hate": 0.0003, "sex": 0.0, "spam": 0.001, "politics": 0.0118}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,1,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(3,1,-1002000000006,8,5000000001,NULL,1796126401.0,1796126401.0,1.7961264019372410774e+09,1,'{"chat_id": -1002000000006, "message_id": 8, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/rule add ban 400d if text has \"scam\"", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126401.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/rule add ban 400d if text has \"scam\"", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,3392153919158017319,3392153919158017319,'{"neutral": 0.927, "abuse": 0.0019, "violence": 0.0001, "vulgar": 0.0006, "offensive": 0.0019, "hate": 0.0013, "sex": 0.0002, "spam": 0.0021, "politics": 0.073}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(4,1,-1002000000006,10,5000000001,NULL,1796126401.0,1796126401.0,1.79612640203581953044e+09,1,'{"chat_id": -1002000000006, "message_id": 10, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/rule add notify if text has \"tickets\"", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126401.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/rule add notify if text has \"tickets\"", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,7151358190776167810,7151358190776167810,'{"neutral": 0.9861, "abuse": 0.0007, "violence": 0.0002, "vulgar": 0.0007, "offensive": 0.0005, "hate": 0.0001, "sex": 0.0, "spam": 0.0045, "politics": 0.0073}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(5,1,-1002000000006,12,5000000001,NULL,1796126402.0,1796126402.0,1.79612640212139606479e+09,1,'{"chat_id": -1002000000006, "message_id": 12, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/rule add block if reported", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126402.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/rule add block if reported", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,270377357790174153,270377357790174153,'{"neutral": 0.9835, "abuse": 0.0008, "violence": 0.0, "vulgar": 0.0003, "offensive": 0.0008, "hate": 0.0004, "sex": 0.0, "spam": 0.0001, "politics": 0.0136}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(6,1,-1002000000006,14,5000000001,NULL,1796126402.0,1796126402.0,1.79612640224619030948e+09,1,'{"chat_id": -1002000000006, "message_id": 14, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/rule add block if image.cat >= 0.7", "links": ["image.cat"], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126402.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/rule add block if image.cat >= 0.7", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,-925533959901204937,8682239719083955836,'{"neutral": 0.997, "abuse": 0.0009, "violence": 0.0, "vulgar": 0.0001, "offensive": 0.0009, "hate": 0.0001, "sex": 0.0, "spam": 0.0001, "politics": 0.001}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(7,1,-1002000000006,16,5000000001,NULL,1796126402.0,1796126402.0,1.79612640229639649387e+09,1,'{"chat_id": -1002000000006, "message_id": 16, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/rule add block if profile.age < 18 and text has \"beer\" when unknown pass", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126402.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/rule add block if profile.age < 18 and text has \"beer\" when unknown pass", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,4716745177874871780,4716745177874871780,'{"neutral": 0.986, "abuse": 0.001, "violence": 0.0001, "vulgar": 0.001, "offensive": 0.0006, "hate": 0.0001, "sex": 0.0006, "spam": 0.0066, "politics": 0.0032}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(8,1,-1002000000006,18,5000000001,NULL,1796126402.0,1796126402.0,1.79612640235365295408e+09,1,'{"chat_id": -1002000000006, "message_id": 18, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/rule add block if friend(owner) and text has \"secret\"", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126402.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/rule add block if friend(owner) and text has \"secret\"", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,7212983890113468987,7212983890113468987,'{"neutral": 0.9769, "abuse": 0.0019, "violence": 0.0001, "vulgar": 0.0011, "offensive": 0.0019, "hate": 0.0006, "sex": 0.0003, "spam": 0.0009, "politics": 0.018}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(9,2,-1002000000007,4,5000000001,NULL,1796126402.0,1796126402.0,1.79612640242024803162e+09,1,'{"chat_id": -1002000000007, "message_id": 4, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/log here", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126402.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/log here", "entities": [{"type": "bot_command", "offset": 0, "length": 4}]}}',NULL,7606062574364760670,7606062574364760670,'{"neutral": 0.996, "abuse": 0.0013, "violence": 0.0002, "vulgar": 0.0002, "offensive": 0.0013, "hate": 0.0001, "sex": 0.0, "spam": 0.0017, "politics": 0.0}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(10,1,-1002000000006,20,5000000001,NULL,1796126402.0,1796126402.0,1.79612640266076922421e+09,1,'{"chat_id": -1002000000006, "message_id": 20, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/profile 5000000002 set age 17", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126402.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/profile 5000000002 set age 17", "entities": [{"type": "bot_command", "offset": 0, "length": 8}]}}',NULL,-1223373743573718883,-1223373743573718883,'{"neutral": 0.9228, "abuse": 0.0185, "violence": 0.0004, "vulgar": 0.0037, "offensive": 0.0007, "hate": 0.0009, "sex": 0.0185, "spam": 0.0694, "politics": 0.0}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(11,1,-1002000000006,22,5000000001,NULL,1796126402.0,1796126402.0,1.7961264027875108719e+09,1,'{"chat_id": -1002000000006, "message_id": 22, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/relate 5000000002 friend", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126402.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/relate 5000000002 friend", "entities": [{"type": "bot_command", "offset": 0, "length": 7}]}}',NULL,7694490888215077170,7694490888215077170,'{"neutral": 0.7257, "abuse": 0.1444, "violence": 0.0, "vulgar": 0.0031, "offensive": 0.0014, "hate": 0.001, "sex": 0.1444, "spam": 0.2516, "politics": 0.0}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(12,1,-1002000000006,24,5000000003,NULL,1796126402.0,1796126402.0,1.79612640285143280029e+09,1,'{"chat_id": -1002000000006, "message_id": 24, "sender": {"id": 5000000003, "name": "Reporter", "username": "reporter_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "Water them daily", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126402.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "Water them daily"}}',NULL,2314253213764640444,-6123122715291238897,'{"neutral": 0.9411, "abuse": 0.0385, "violence": 0.0251, "vulgar": 0.0012, "offensive": 0.0361, "hate": 0.0095, "sex": 0.0013, "spam": 0.0028, "politics": 0.0001}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,1,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(13,1,-1002000000006,25,5000000002,NULL,1796126402.0,1796126402.0,1.7961264028798320293e+09,1,'{"chat_id": -1002000000006, "message_id": 25, "sender": {"id": 5000000002, "name": "Member", "username": "member_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "Thanks!", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126402.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": 5000000003, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"message_thread_id": 24, "text": "Thanks!"}}',NULL,-8139771167146850451,5823801983315875271,'{"neutral": 0.9989, "abuse": 0.0005, "violence": 0.0, "vulgar": 0.0, "offensive": 0.0005, "hate": 0.0, "sex": 0.0, "spam": 0.0003, "politics": 0.0001}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(14,1,-1002000000006,26,5000000002,NULL,1796126402.0,1796126402.0,1.79612640291858267783e+09,1,'{"chat_id": -1002000000006, "message_id": 26, "sender": {"id": 5000000002, "name": "Member", "username": "member_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "\u041f\u0440\u0438\u0432\u0435\u0442 \ud83d\ude00 these aphids must die", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126402.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "\u041f\u0440\u0438\u0432\u0435\u0442 \ud83d\ude00 these aphids must die"}}',NULL,7506479464518342576,-4504467127142698124,'{"neutral": 0.9619, "abuse": 0.0237, "violence": 0.0168, "vulgar": 0.0001, "offensive": 0.019, "hate": 0.0167, "sex": 0.0, "spam": 0.0, "politics": 0.0003}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,1,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(15,1,-1002000000006,27,5000000001,NULL,1796126402.0,1796126402.0,1.79612640300479674336e+09,1,'{"chat_id": -1002000000006, "message_id": 27, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/teach ok", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126402.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": 5000000002, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"message_thread_id": 26, "text": "/teach ok", "entities": [{"type": "bot_command", "offset": 0, "length": 6}]}}',NULL,-3614736823621652094,-3614736823621652094,'{"neutral": 0.9937, "abuse": 0.0015, "violence": 0.0002, "vulgar": 0.0006, "offensive": 0.0015, "hate": 0.0001, "sex": 0.0, "spam": 0.0003, "politics": 0.0014}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(16,1,-1002000000006,29,5000000001,NULL,1796126403.0,1796126403.0,1.79612640339467573161e+09,1,'{"chat_id": -1002000000006, "message_id": 29, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "", "links": [], "kinds": ["photo"], "mentions": 0, "topic": null}, "sent_at": 1796126403.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": "AQAD3", "has_picture": true, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"photo": [{"file_id": "AgAC-photo-1", "file_unique_id": "AQAD1", "file_size": 2525, "width": 90, "height": 60}, {"file_id": "AgAC-photo-2", "file_unique_id": "AQAD2", "file_size": 16439, "width": 320, "height": 213}, {"file_id": "AgAC-photo-3", "file_unique_id": "AQAD3", "file_size": 27994, "width": 451, "height": 300}]}}',NULL,4936892472534631116,4798442721149210575,'{"neutral": 1.0, "abuse": 0.0, "violence": 0.0, "vulgar": 0.0, "offensive": 0.0, "hate": 0.0, "sex": 0.0, "spam": 0.0, "politics": 0.0}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(17,1,-1002000000006,30,5000000001,NULL,1796126403.0,1796126403.0,1.79612640345201230048e+09,1,'{"chat_id": -1002000000006, "message_id": 30, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/teach cat", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126403.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": 5000000001, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"message_thread_id": 29, "text": "/teach cat", "entities": [{"type": "bot_command", "offset": 0, "length": 6}]}}',NULL,161741767164862860,161741767164862860,'{"neutral": 0.9923, "abuse": 0.0035, "violence": 0.0002, "vulgar": 0.0015, "offensive": 0.0035, "hate": 0.0001, "sex": 0.0, "spam": 0.0003, "politics": 0.0001}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(18,1,-1002000000006,32,5000000002,NULL,1796126404.0,1796126404.0,1.79612640404357957841e+09,1,'{"chat_id": -1002000000006, "message_id": 32, "sender": {"id": 5000000002, "name": "Member", "username": "member_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "", "links": [], "kinds": ["photo"], "mentions": 0, "topic": null}, "sent_at": 1796126404.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": "AQAD6", "has_picture": true, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"photo": [{"file_id": "AgAC-photo-4", "file_unique_id": "AQAD4", "file_size": 2889, "width": 90, "height": 60}, {"file_id": "AgAC-photo-5", "file_unique_id": "AQAD5", "file_size": 20148, "width": 320, "height": 213}, {"file_id": "AgAC-photo-6", "file_unique_id": "AQAD6", "file_size": 56800, "width": 600, "height": 400}]}}',NULL,-8765219051397033188,-6639366082844363101,'{"neutral": 1.0, "abuse": 0.0, "violence": 0.0, "vulgar": 0.0, "offensive": 0.0, "hate": 0.0, "sex": 0.0, "spam": 0.0, "politics": 0.0}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(19,1,-1002000000006,33,5000000004,NULL,1796126406.0,1796126406.0,1.7961264062358539104e+09,1,'{"chat_id": -1002000000006, "message_id": 33, "sender": {"id": 5000000004, "name": "Raider", "username": "raider_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "Discount garden furniture warehouse closing forever, teak benches and parasols delivered overnight", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126406.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "Discount garden furniture warehouse closing forever, teak benches and parasols delivered overnight"}}','{"action": "block", "offence": true, "matches": [{"rule": "block if reported", "action": "block", "undecided": false, "evidence": [{"clause": "reported", "negated": false, "found": {}}]}]}',2330451137561933595,-2998502694487244256,'{"neutral": 0.695, "abuse": 0.0066, "violence": 0.0002, "vulgar": 0.0005, "offensive": 0.0042, "hate": 0.0003, "sex": 0.0066, "spam": 0.2752, "politics": 0.0025}','block','block if reported',NULL,0,'removed',NULL,NULL,1796126406.0,0,NULL,40,'reports=1 vouches=0',1.79612640626861405374e+09,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(20,1,-1002000000006,34,5000000003,NULL,1796126406.0,1796126406.0,1.79612640626861405374e+09,1,'{"chat_id": -1002000000006, "message_id": 34, "sender": {"id": 5000000003, "name": "Reporter", "username": "reporter_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/report", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126406.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": 5000000004, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"message_thread_id": 33, "text": "/report", "entities": [{"type": "bot_command", "offset": 0, "length": 7}]}}',NULL,3747435007633653133,3747435007633653133,'{"neutral": 0.9942, "abuse": 0.0014, "violence": 0.0, "vulgar": 0.0003, "offensive": 0.0014, "hate": 0.0003, "sex": 0.0, "spam": 0.0, "politics": 0.0035}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(21,1,-1002000000006,36,5000000001,NULL,1796126406.0,1796126406.0,1.7961264064265089035e+09,1,'{"chat_id": -1002000000006, "message_id": 36, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/report", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126406.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": 5000000004, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"message_thread_id": 33, "text": "/report", "entities": [{"type": "bot_command", "offset": 0, "length": 7}]}}',NULL,3747435007633653133,3747435007633653133,'{"neutral": 0.9942, "abuse": 0.0014, "violence": 0.0, "vulgar": 0.0003, "offensive": 0.0014, "hate": 0.0003, "sex": 0.0, "spam": 0.0, "politics": 0.0035}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(22,1,-1002000000006,39,5000000004,NULL,1796126406.0,1796126406.0,1.79612640661758399011e+09,1,'{"chat_id": -1002000000006, "message_id": 39, "sender": {"id": 5000000004, "name": "Raider", "username": "raider_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "scam", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126406.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "scam"}}','{"action": "ban 1y5w", "offence": true, "matches": [{"rule": "ban 1y5w if text has \"scam\"", "action": "ban 1y5w", "undecided": false, "evidence": [{"clause": "text has \"scam\"", "negated": false, "found": {"fitting": ["scam"]}}]}]}',-7336874933219487821,-7336874933219487821,'{"neutral": 0.9779, "abuse": 0.016, "violence": 0.0003, "vulgar": 0.0021, "offensive": 0.016, "hate": 0.0007, "sex": 0.0004, "spam": 0.0015, "politics": 0.0002}','ban','ban 1y5w if text has "scam"',NULL,0,'removed',NULL,1,1796126406.0,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(23,1,-1002000000006,42,5000000002,NULL,1796126406.0,1796126406.0,1.79612640701641869539e+09,1,'{"chat_id": -1002000000006, "message_id": 42, "sender": {"id": 5000000002, "name": "Member", "username": "member_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "Spare tickets for the flower show", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126406.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "Spare tickets for the flower show"}}','{"action": "notify", "offence": false, "matches": [{"rule": "notify if text has \"tickets\"", "action": "notify", "undecided": false, "evidence": [{"clause": "text has \"tickets\"", "negated": false, "found": {"fitting": ["tickets"]}}]}]}',4530300872615732211,-2229692389908280170,'{"neutral": 0.997, "abuse": 0.0005, "violence": 0.0003, "vulgar": 0.0001, "offensive": 0.0005, "hate": 0.0002, "sex": 0.0001, "spam": 0.0006, "politics": 0.0001}','notify','notify if text has "tickets"',NULL,0,'removed',NULL,NULL,NULL,0,'open',20,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(24,3,5000000005,12,5000000005,NULL,1796126407.0,1796126407.0,1.79612640715531229973e+09,1,'{"chat_id": 5000000005, "message_id": 12, "sender": {"id": 5000000005, "name": "Visitor", "username": "visitor_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "The tomatoes on my balcony ripened", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126407.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "The tomatoes on my balcony ripened"}}',NULL,-2994406017705473788,5313875955830535457,'{"neutral": 0.9962, "abuse": 0.002, "violence": 0.0004, "vulgar": 0.0005, "offensive": 0.002, "hate": 0.0002, "sex": 0.0004, "spam": 0.0, "politics": 0.0002}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,1,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(25,2,-1002000000007,9,5000000001,NULL,1796126407.0,1796126407.0,1.79612640727360773091e+09,1,'{"chat_id": -1002000000007, "message_id": 9, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/rule clear", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126407.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/rule clear", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,8430503115963327003,8430503115963327003,'{"neutral": 0.9917, "abuse": 0.0027, "violence": 0.0003, "vulgar": 0.0004, "offensive": 0.0027, "hate": 0.0005, "sex": 0.0, "spam": 0.0001, "politics": 0.0047}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(26,2,-1002000000007,11,5000000001,NULL,1796126407.0,1796126407.0,1.79612640734974455831e+09,1,'{"chat_id": -1002000000007, "message_id": 11, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/rule add on join challenge if not bio has \"gardener\"", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126407.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/rule add on join challenge if not bio has \"gardener\"", "entities": [{"type": "bot_command", "offset": 0, "length": 5}]}}',NULL,1271229513988032558,1271229513988032558,'{"neutral": 0.9747, "abuse": 0.0006, "violence": 0.0, "vulgar": 0.0002, "offensive": 0.0006, "hate": 0.0001, "sex": 0.0002, "spam": 0.0186, "politics": 0.0043}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,1,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(27,2,-1002000000007,-1489122002257181,5000000002,NULL,1796126407.0,1796126407.0,1.79612640738939237589e+09,0,'{"chat_id": -1002000000007, "message_id": -1489122002257181, "sender": {"id": 5000000002, "name": "Member", "username": "member_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126407, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": "join", "place_id": 13, "is_admitted": false, "is_newcomers_bot": false, "original": {}}','{"action": "challenge", "offence": false, "matches": [{"rule": "on join challenge if not bio has \"gardener\"", "action": "challenge", "undecided": false, "evidence": [{"clause": "bio has \"gardener\"", "negated": true, "found": {"fitting": []}}]}]}',NULL,-7712737833812065720,NULL,'challenge','on join challenge if not bio has "gardener"',NULL,0,'removed',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,'join',NULL,NULL,NULL);
INSERT INTO "posts" VALUES(28,2,-1002000000007,14,5000000001,NULL,1796126407.0,1796126407.0,1.7961264074339439869e+09,1,'{"chat_id": -1002000000007, "message_id": 14, "sender": {"id": 5000000001, "name": "Owner", "username": "owner_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "/lockdown 2h", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126407.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "/lockdown 2h", "entities": [{"type": "bot_command", "offset": 0, "length": 9}]}}',NULL,-5580191478521631632,-5580191478521631632,'{"neutral": 0.9981, "abuse": 0.0005, "violence": 0.0001, "vulgar": 0.0002, "offensive": 0.0005, "hate": 0.0001, "sex": 0.0001, "spam": 0.0001, "politics": 0.0001}',NULL,NULL,NULL,0,'visible',NULL,NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "posts" VALUES(29,1,-1002000000006,44,5000000002,NULL,1796126407.0,1796126407.0,1.79612640758829784394e+09,1,'{"chat_id": -1002000000006, "message_id": 44, "sender": {"id": 5000000002, "name": "Member", "username": "member_account", "is_channel": false, "is_premium": false, "language": null, "is_bot": false}, "content": {"text": "casino, judged", "links": [], "kinds": [], "mentions": 0, "topic": null}, "sent_at": 1796126407.0, "edited_at": null, "sender_tag": "", "album_id": null, "replied_to": null, "is_exempt": false, "is_blameless": false, "media_id": null, "has_picture": false, "more_pictures": [], "borrowed_names": "", "borrowed_pictures": [], "event": null, "place_id": null, "is_admitted": false, "is_newcomers_bot": false, "original": {"text": "casino, judged"}}','{"action": "block", "offence": true, "matches": [{"rule": "block if text has \"casino\"", "action": "block", "undecided": false, "evidence": [{"clause": "text has \"casino\"", "negated": false, "found": {"fitting": ["casino"]}}]}]}',7908319416760287749,7908319416760287749,'{"neutral": 0.9728, "abuse": 0.0055, "violence": 0.0026, "vulgar": 0.0001, "offensive": 0.0055, "hate": 0.0001, "sex": 0.0001, "spam": 0.0048, "politics": 0.0067}','block','block if text has "casino"',NULL,0,'removing',NULL,NULL,1796126407.0,0,NULL,0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE print_bands (
	band BIGINT NOT NULL,
	print_id INTEGER NOT NULL,
	CONSTRAINT pk_print_bands PRIMARY KEY (band, print_id),
	CONSTRAINT fk_print_bands_print_id FOREIGN KEY(print_id) REFERENCES prints (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "print_bands" VALUES(-5815710987907875552,1);
INSERT INTO "print_bands" VALUES(-5492408591016480811,1);
INSERT INTO "print_bands" VALUES(-5046082014668449148,1);
INSERT INTO "print_bands" VALUES(-4953905331772177997,1);
INSERT INTO "print_bands" VALUES(-3561154461493014269,1);
INSERT INTO "print_bands" VALUES(-3014054075142759038,1);
INSERT INTO "print_bands" VALUES(-2697648127777696503,1);
INSERT INTO "print_bands" VALUES(-914793343764281682,1);
INSERT INTO "print_bands" VALUES(3169157861053488664,1);
INSERT INTO "print_bands" VALUES(6256082091483829197,1);
INSERT INTO "print_bands" VALUES(7232153635827044023,1);
INSERT INTO "print_bands" VALUES(8550621611453644634,1);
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
INSERT INTO "print_votes" VALUES(1,1,1,5000000003,1,19,0.1,0.0);
INSERT INTO "print_votes" VALUES(2,1,1,5000000001,1,19,0.0,0.0);
CREATE TABLE prints (
	id INTEGER NOT NULL,
	is_picture BOOLEAN NOT NULL,
	signature BLOB NOT NULL,
	voiced_at DOUBLE NOT NULL,
	CONSTRAINT pk_prints PRIMARY KEY (id)
);
INSERT INTO "prints" VALUES(1,0,X'01E7D4F0492B07A84D5A776BBF3B36A61A6377DA357D4A33EFCE39E4D26809C530D9A842B575FCADB99B831546943DB6E2848AB6CCD5DD3F847DBF8FE60A9AB259F6715D4FB0CA21EDFF408B60F545B696741CE4827406C2DBEA2805951CC7AD4BECC297D1158A434DB1CF526BC5DBB70CF72F93B569AE75C3F261E80446A83C71',1.7961264064265089035e+09);
CREATE TABLE profile_entries (
	person_id BIGINT NOT NULL,
	attribute TEXT NOT NULL,
	value TEXT NOT NULL,
	CONSTRAINT pk_profile_entries PRIMARY KEY (person_id, attribute)
)
 WITHOUT ROWID

;
INSERT INTO "profile_entries" VALUES(5000000002,'city','Ravenna');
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
INSERT INTO "profile_overrides" VALUES(5000000002,1,'age','17');
CREATE TABLE published_menus (
	language TEXT NOT NULL,
	digest TEXT NOT NULL,
	CONSTRAINT pk_published_menus PRIMARY KEY (language)
);
INSERT INTO "published_menus" VALUES('','caf6e20c5088f85f6a9dc1d50fca0ebf5cb7a14b916f7ad7f0fcbd5b81839f6a');
INSERT INTO "published_menus" VALUES('ar','1eb5b27170a40136658ab8e84832d6f413c3bf29254c5684db088b254c2b3cce');
INSERT INTO "published_menus" VALUES('de','d6ce766f966ce4a23778c270778022c3575f9687f310b31c3fed6a240a5443c4');
INSERT INTO "published_menus" VALUES('es','9eef4bba56b5a76ccb0912d0143772d20ce57a42031f1998264c148a04fc7882');
INSERT INTO "published_menus" VALUES('fa','40e27e18a82a03ee8b60d6024bbf47e3ac2ff03ad352526fe7413490a55cd5f3');
INSERT INTO "published_menus" VALUES('fr','c5607d8c4c35bb9b9042ee3d90dcf430fa1f02024abc13858e3c2daf429dbcc4');
INSERT INTO "published_menus" VALUES('hi','58811b04564f7b64d666880181bf92c31302125d61c36c1f1cca6debbd96242a');
INSERT INTO "published_menus" VALUES('id','86f1e7d4edc3a205e5d02cfb68125bb4242d874b8af46b863c4dd17eecdcc5e4');
INSERT INTO "published_menus" VALUES('it','0bbdd8990423c6641be0b2bda8255b17dc72f6d81775b580d79a76e838db25cd');
INSERT INTO "published_menus" VALUES('pt','276b032582ed531ce1baf6518e015b286ae871b8133ba78afcb7724cf8128253');
INSERT INTO "published_menus" VALUES('ru','7874f98403a23467583f028853c75b37a25d230dfacfb0ea63bfdca36aa7c5be');
INSERT INTO "published_menus" VALUES('tr','4c9fc8db3fd0815c22a9ea33f31fc242d4af9b2e60a4c1a7821937b28d9c56a1');
INSERT INTO "published_menus" VALUES('uk','7b7c96960a0383fdbe22e315dc7a56fa188ed204849f2080ba288222ec65fc81');
INSERT INTO "published_menus" VALUES('zh','dfa90d9015414c6c1f58899225a2ed49404bfa3429764f2e42d54615402139b2');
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
INSERT INTO "replies" VALUES(5000000002,1,5000000003,1,20788,NULL);
CREATE TABLE reporters (
	person_id BIGINT NOT NULL,
	scope BIGINT NOT NULL,
	trust DOUBLE NOT NULL,
	rewarded_at DOUBLE,
	CONSTRAINT pk_reporters PRIMARY KEY (person_id, scope)
);
INSERT INTO "reporters" VALUES(5000000003,1,0.1,1.7961264064265089035e+09);
CREATE TABLE rule_revisions (
	id INTEGER NOT NULL,
	wall_id INTEGER NOT NULL,
	rules JSON NOT NULL,
	thresholds JSON NOT NULL,
	CONSTRAINT pk_rule_revisions PRIMARY KEY (id),
	CONSTRAINT fk_rule_revisions_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
INSERT INTO "rule_revisions" VALUES(1,1,'["ban 1d if (spam >= 0.985 or (spam >= 0.9 and (disguised or copies(1h) >= 5))) and joined < 1w and posts < 3 and trust < 0.3", "ban 1d if spam >= 0.97 and blocked(1d) >= 3 and trust < 0.3", "block if spam >= 0.97 and trust < 0.3", "notify if (spam >= 0.97 and trust < 1) or (spam >= 0.9 and trust < 0.3)", "notify if (spam >= 0.3 or (spam >= 0.05 and length > 40) or invite or buttons or disguised or impersonates or copies(1h) >= 3) and posts < 3 and (trust < 0.3 or channel)", "challenge if (copies(1h) >= 10 or (spam >= 0.5 and messages(1d) >= 3)) and joined < 1w and posts < 3 and trust < 0.3", "notify if (name.spam >= 0.8 or bio.spam >= 0.97) and posts = 0 and trust < 0.3 when unknown pass", "on join notify if name.spam >= 0.97 and trust < 0.3", "on reaction notify if (name.spam >= 0.8 or bio.spam >= 0.97) and posts = 0 and trust < 0.6 when unknown pass", "warn if (offensive >= 0.8 or hate >= 0.8 or violence >= 0.8 or sex >= 0.8) and abuse >= 0.93 and trust < 0.3 and joined < 30d", "flag if abuse or spam", "block if reported", "mute 10m if (messages(10s) > 12 and not forward) or messages(1m) > 40", "mute 1h if warnings(1w) >= 3", "ban 1d if warnings(1w) >= 5"]','{}');
INSERT INTO "rule_revisions" VALUES(2,1,'[]','{}');
INSERT INTO "rule_revisions" VALUES(3,1,'["block if text has \"casino\""]','{}');
INSERT INTO "rule_revisions" VALUES(4,1,'["block if text has \"casino\"", "ban 1y5w if text has \"scam\""]','{}');
INSERT INTO "rule_revisions" VALUES(5,1,'["block if text has \"casino\"", "ban 1y5w if text has \"scam\"", "notify if text has \"tickets\""]','{}');
INSERT INTO "rule_revisions" VALUES(6,1,'["block if text has \"casino\"", "ban 1y5w if text has \"scam\"", "notify if text has \"tickets\"", "block if reported"]','{}');
INSERT INTO "rule_revisions" VALUES(7,1,'["block if text has \"casino\"", "ban 1y5w if text has \"scam\"", "notify if text has \"tickets\"", "block if reported", "block if image.cat >= 0.7"]','{}');
INSERT INTO "rule_revisions" VALUES(8,1,'["block if text has \"casino\"", "ban 1y5w if text has \"scam\"", "notify if text has \"tickets\"", "block if reported", "block if image.cat >= 0.7", "block if profile.age < 18 and text has \"beer\" when unknown pass"]','{}');
INSERT INTO "rule_revisions" VALUES(9,2,'["ban 1d if (spam >= 0.985 or (spam >= 0.9 and (disguised or copies(1h) >= 5))) and joined < 1w and posts < 3 and trust < 0.3", "ban 1d if spam >= 0.97 and blocked(1d) >= 3 and trust < 0.3", "block if spam >= 0.97 and trust < 0.3", "notify if (spam >= 0.97 and trust < 1) or (spam >= 0.9 and trust < 0.3)", "notify if (spam >= 0.3 or (spam >= 0.05 and length > 40) or invite or buttons or disguised or impersonates or copies(1h) >= 3) and posts < 3 and (trust < 0.3 or channel)", "challenge if (copies(1h) >= 10 or (spam >= 0.5 and messages(1d) >= 3)) and joined < 1w and posts < 3 and trust < 0.3", "notify if (name.spam >= 0.8 or bio.spam >= 0.97) and posts = 0 and trust < 0.3 when unknown pass", "on join notify if name.spam >= 0.97 and trust < 0.3", "on reaction notify if (name.spam >= 0.8 or bio.spam >= 0.97) and posts = 0 and trust < 0.6 when unknown pass", "warn if (offensive >= 0.8 or hate >= 0.8 or violence >= 0.8 or sex >= 0.8) and abuse >= 0.93 and trust < 0.3 and joined < 30d", "flag if abuse or spam", "block if reported", "mute 10m if (messages(10s) > 12 and not forward) or messages(1m) > 40", "mute 1h if warnings(1w) >= 3", "ban 1d if warnings(1w) >= 5"]','{}');
INSERT INTO "rule_revisions" VALUES(10,2,'[]','{}');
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
	counts_elsewhere BOOLEAN NOT NULL, is_reason_shown BOOLEAN DEFAULT 0 NOT NULL,
	CONSTRAINT pk_sanctions PRIMARY KEY (id),
	CONSTRAINT fk_sanctions_wall_id FOREIGN KEY(wall_id) REFERENCES walls (id) ON DELETE CASCADE
);
INSERT INTO "sanctions" VALUES(1,1,5000000004,'ban',1.79612640661758399011e+09,1.83068640661758399012e+09,'active','ban 1y5w if text has "scam"',NULL,NULL,22,1,1,1);
CREATE TABLE secrets (
	name TEXT NOT NULL,
	value BLOB NOT NULL,
	CONSTRAINT pk_secrets PRIMARY KEY (name)
);
INSERT INTO "secrets" VALUES('fingerprints',X'69C6541CEE9BD5707418C4F42E6E800A660642A913857C636D00F60EDB7B2E0D');
CREATE TABLE sends (
	id INTEGER NOT NULL,
	chat_id BIGINT NOT NULL,
	at DOUBLE NOT NULL,
	CONSTRAINT pk_sends PRIMARY KEY (id)
);
INSERT INTO "sends" VALUES(1,1,1796126400.0);
CREATE TABLE service_answers (
	question TEXT NOT NULL,
	person_id BIGINT NOT NULL,
	answered_at DOUBLE NOT NULL,
	answer JSON,
	CONSTRAINT pk_service_answers PRIMARY KEY (question)
);
INSERT INTO "service_answers" VALUES('sample',1,1796126400.0,NULL);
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
INSERT INTO "wall_posts" VALUES(1,3,24,5000000005,1.79612640715531229973e+09,'{"text": "The tomatoes on my balcony ripened"}',NULL);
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
	told JSON NOT NULL, bot_can_invite BOOLEAN DEFAULT 0 NOT NULL, is_due_an_offer BOOLEAN DEFAULT 0 NOT NULL,
	CONSTRAINT uq_walls_chat_id UNIQUE (chat_id)
);
INSERT INTO "walls" VALUES(1,-1002000000006,NULL,'supergroup','Gardening',5000000001,1.79612640160956740374e+09,1,'["block if text has \"casino\"", "ban 1y5w if text has \"scam\"", "notify if text has \"tickets\"", "block if reported", "block if image.cat >= 0.7", "block if profile.age < 18 and text has \"beer\" when unknown pass", "block if friend(owner) and text has \"secret\""]','{}','{"bots": true}',0,-1002000000007,2647288,NULL,1.7961264064265089035e+09,1,1,'[]',1,0);
INSERT INTO "walls" VALUES(2,-1002000000007,NULL,'supergroup','Staff',5000000001,1.79612640165287852289e+09,1,'["on join challenge if not bio has \"gardener\""]','{}','{"bots": true}',0,NULL,0,NULL,1.7961264074339439869e+09,1,1,'[]',1,0);
INSERT INTO "walls" VALUES(3,5000000001,NULL,'personal','',5000000001,1.79612640710815119745e+09,1,'["block if abuse >= 0.95 or spam >= 0.95", "notify if abuse or spam", "notify if link and stranger", "block if reported", "ban 1d if blocked(1d) >= 3"]','{}','{}',0,NULL,0,NULL,NULL,0,0,'[]',0,0);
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
CREATE INDEX ix_bios_read_at ON bios (read_at);
CREATE INDEX ix_posts_changes ON posts (wall_id, changed_at) WHERE body IS NOT NULL;
CREATE INDEX ix_challenges_wall_id_person_id ON challenges (wall_id, person_id);
CREATE INDEX ix_challenges_state_ends_at ON challenges (state, ends_at);
CREATE INDEX ix_posts_events ON posts (wall_id, sent_at) WHERE event IS NOT NULL;
CREATE INDEX ix_service_answers_person_id ON service_answers (person_id);
CREATE INDEX ix_service_answers_answered_at ON service_answers (answered_at);
CREATE INDEX ix_appeals_person_id ON appeals (person_id);
CREATE INDEX ix_appeals_post_id ON appeals (post_id);
CREATE INDEX ix_appeals_state_wall_id ON appeals (state, wall_id);
CREATE INDEX ix_posts_places ON posts (chat_id, place_id) WHERE shown_in IS NOT NULL;
CREATE INDEX ix_outbox_chat_id_lane_due_at ON outbox (chat_id, lane, due_at);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('outbox',69);
INSERT INTO "sqlite_sequence" VALUES('walls',3);
INSERT INTO "sqlite_sequence" VALUES('posts',29);
INSERT INTO "sqlite_sequence" VALUES('lessons',1);
INSERT INTO "sqlite_sequence" VALUES('picture_lessons',1);
INSERT INTO "sqlite_sequence" VALUES('wall_posts',1);
INSERT INTO "sqlite_sequence" VALUES('challenges',1);
INSERT INTO "sqlite_sequence" VALUES('appeals',1);
COMMIT;
