-- No table changes. Log entries now name the version of the online rule that learned them, and snapshots hold learners of
-- version 2. An older Preford would replay those to other models, so this entry in the journal makes it refuse the database.
SELECT 1;
