-- Lets the roles in `members` run campaigns. Run it once in the database packsweep. See docs/deployment.md.
CREATE ROLE members;
GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO members;
-- The same for the tables that do not exist yet.
ALTER DEFAULT PRIVILEGES FOR ROLE packsweep IN SCHEMA public GRANT SELECT, INSERT, UPDATE, DELETE ON TABLES TO members;
