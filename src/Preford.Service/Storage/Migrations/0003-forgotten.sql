-- The users that a model has forgotten, by their hashes. A version before "version" is rebuilt without them, and feedback on
-- what was shown before "forgotten_at" is learned without them.
-- Log entries can now be late events and such forgetting, and records can hold signals.
CREATE TABLE preford_forgotten (
  model BIGINT NOT NULL,
  version BIGINT NOT NULL,
  user_hash BIGINT NOT NULL,
  forgotten_at BIGINT NOT NULL,
  PRIMARY KEY (model, version, user_hash)
);

CREATE INDEX preford_forgotten_time ON preford_forgotten (model, forgotten_at);
