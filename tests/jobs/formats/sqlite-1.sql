PRAGMA auto_vacuum = FULL;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE chunks (
    job    TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
    name   TEXT NOT NULL,
    start  INTEGER NOT NULL,
    bytes  BLOB NOT NULL,
    UNIQUE (job, name, start)
  );
INSERT INTO "chunks" VALUES('11111111111111111111111111111111','71525d5f57b1dd29ef5268294f33f04c-json',0,X'7B22636F656666696369656E7473223A5B2230222C2230222C2230222C2230222C2231222C2231222C2231225D2C2276616C756174696F6E223A342C226578616374223A747275652C226B223A372C226368617261637465726973746963223A2230222C226174223A2230222C22656C696D696E617465223A2279222C227661726961626C65223A2278222C226D6574686F64223A226D6F726F7A2D7363686F7374222C227365636F6E6473223A302E3030313138383432377D');
INSERT INTO "chunks" VALUES('11111111111111111111111111111111','71525d5f57b1dd29ef5268294f33f04c-text',0,X'785E34202B20785E35202B20785E36202B204F28785E37290A');
INSERT INTO "chunks" VALUES('44444444444444444444444444444444','request',0,X'7B2250223A2022795E32202D20785E33222C202251223A2022795E32202B20782A79202B20785E32222C20226368617261637465726973746963223A20302C20226B223A20377D');
INSERT INTO "chunks" VALUES('55555555555555555555555555555555','request',0,X'7B2250223A2022795E32202D20785E33222C202251223A2022795E32202B20782A79202B20785E32222C20226368617261637465726973746963223A20302C20226B223A20377D');
CREATE TABLE jobs (
    position INTEGER PRIMARY KEY,
    id       TEXT NOT NULL UNIQUE,
    key      TEXT UNIQUE,
    server   INTEGER NOT NULL,
    expires  INTEGER,
    revision INTEGER NOT NULL,
    record   TEXT NOT NULL
  );
INSERT INTO "jobs" VALUES(1,'11111111111111111111111111111111','c60a0dbd26585de0801c36e0a103d27a6a84e5e9d031794485dd160d7155c865',99762627532632628,4951351821085,2,'{"attempt":"","attempts":1,"crashes":[],"created":1797751821058,"ended":1797751821085,"expires":4951351821085,"fingerprint":"dd153388b432d2b86ec5906f36222be60c11f6ceb88f6a2853f9c4e8456f30d7","id":"11111111111111111111111111111111","json":{"name":"71525d5f57b1dd29ef5268294f33f04c-json","size":186},"key":"c60a0dbd26585de0801c36e0a103d27a6a84e5e9d031794485dd160d7155c865","operation":"resultant","owner":"42c25b66f6af3242de98bdcfb024e7bdb18dbbce8f07723bc4765acf9eb4dd38","prefers_text":false,"problem":"","progress":1.0,"request":{"name":"request","size":71},"started":1797751821074,"state":"succeeded","status":0,"text":{"name":"71525d5f57b1dd29ef5268294f33f04c-text","size":25}}');
INSERT INTO "jobs" VALUES(2,'22222222222222222222222222222222',NULL,99762627532632628,4951351821326,2,'{"attempt":"","attempts":1,"crashes":[],"created":1797751821102,"ended":1797751821326,"expires":4951351821326,"fingerprint":"","id":"22222222222222222222222222222222","json":{"name":"","size":0},"key":"","operation":"resultant","owner":"42c25b66f6af3242de98bdcfb024e7bdb18dbbce8f07723bc4765acf9eb4dd38","prefers_text":false,"problem":"{\"type\":\"urn:truncres:problem:timeout\",\"title\":\"The computation passed its deadline\",\"status\":504,\"detail\":\"the computation passed its deadline and was stopped; raise the timeout or lower k\"}","progress":0.0,"request":{"name":"request","size":110},"started":1797751821111,"state":"failed","status":504,"text":{"name":"","size":0}}');
INSERT INTO "jobs" VALUES(3,'33333333333333333333333333333333',NULL,99762627532632628,4951351821348,2,'{"attempt":"","attempts":1,"crashes":[],"created":1797751821338,"ended":1797751821348,"expires":4951351821348,"fingerprint":"","id":"33333333333333333333333333333333","json":{"name":"","size":0},"key":"","operation":"resultant","owner":"42c25b66f6af3242de98bdcfb024e7bdb18dbbce8f07723bc4765acf9eb4dd38","prefers_text":false,"problem":"","progress":0.0,"request":{"name":"request","size":94},"started":1797751821339,"state":"cancelled","status":0,"text":{"name":"","size":0}}');
INSERT INTO "jobs" VALUES(4,'44444444444444444444444444444444',NULL,99762627532632628,NULL,1,'{"attempt":"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa","attempts":1,"crashes":[],"created":1797751821340,"ended":null,"expires":null,"fingerprint":"","id":"44444444444444444444444444444444","json":{"name":"","size":0},"key":"","operation":"resultant","owner":"42c25b66f6af3242de98bdcfb024e7bdb18dbbce8f07723bc4765acf9eb4dd38","prefers_text":false,"problem":"","progress":0.5,"request":{"name":"request","size":71},"started":1797751821340,"state":"running","status":0,"text":{"name":"","size":0}}');
INSERT INTO "jobs" VALUES(5,'55555555555555555555555555555555',NULL,99762627532632628,NULL,0,'{"attempt":"","attempts":0,"crashes":[],"created":1797751821346,"ended":null,"expires":null,"fingerprint":"","id":"55555555555555555555555555555555","json":{"name":"","size":0},"key":"","operation":"resultant","owner":"42c25b66f6af3242de98bdcfb024e7bdb18dbbce8f07723bc4765acf9eb4dd38","prefers_text":false,"problem":"","progress":0.0,"request":{"name":"request","size":71},"started":null,"state":"queued","status":0,"text":{"name":"","size":0}}');
CREATE INDEX live_jobs ON jobs (server, position) WHERE expires IS NULL;
CREATE INDEX ended_jobs ON jobs (expires) WHERE expires IS NOT NULL;
COMMIT;
