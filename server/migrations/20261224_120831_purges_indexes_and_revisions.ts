import { type MigrateDownArgs, type MigrateUpArgs, sql } from '@payloadcms/db-postgres'

export async function up({ db }: MigrateUpArgs): Promise<void> {
  await db.execute(sql`
   CREATE TABLE "chancery_purges" (
  	"node_id" integer PRIMARY KEY NOT NULL,
  	"actor" jsonb,
  	"address" text
  );
  
  CREATE TABLE "chancery_refusals" (
  	"delivery_id" integer PRIMARY KEY NOT NULL,
  	"channel" text NOT NULL,
  	"message" text NOT NULL,
  	"reason" text NOT NULL,
  	"cause" text,
  	"strikes" integer NOT NULL,
  	"is_in_run" boolean NOT NULL,
  	"first_refused_at" timestamp with time zone DEFAULT now() NOT NULL,
  	"refused_at" timestamp with time zone DEFAULT now() NOT NULL,
  	"held_until" timestamp with time zone
  );
  
  DROP INDEX "chancery_index_queue_idx";
  ALTER TABLE "files" ADD COLUMN "scan_size" numeric;
  ALTER TABLE "files" ADD COLUMN "scan_failures" numeric;
  ALTER TABLE "chancery_words" ADD COLUMN "has_hidden" boolean DEFAULT false NOT NULL;
  ALTER TABLE "chancery_words" ADD COLUMN "revision" smallint;
  ALTER TABLE "chancery_index_queue" ADD COLUMN "can_wait" boolean DEFAULT false NOT NULL;
  ALTER TABLE "chancery_thumbnails" ADD COLUMN "revision" smallint;
  ALTER TABLE "chancery_identities" ADD COLUMN "unmatched_groups" text[];
  ALTER TABLE "chancery_identities" ADD COLUMN "are_groups_withheld" boolean DEFAULT false NOT NULL;
  ALTER TABLE "chancery_purges" ADD CONSTRAINT "chancery_purges_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_refusals" ADD CONSTRAINT "chancery_refusals_delivery_id_deliveries_id_fk" FOREIGN KEY ("delivery_id") REFERENCES "public"."deliveries"("id") ON DELETE cascade ON UPDATE no action;
  CREATE INDEX "chancery_refusals_refused_idx" ON "chancery_refusals" USING btree ("channel","refused_at");
  CREATE INDEX "chancery_refusals_held_idx" ON "chancery_refusals" USING btree ("channel","held_until");
  CREATE INDEX "chancery_nodes_texts_parent_idx" ON "nodes_texts" USING btree ("parent_id");
  CREATE INDEX "scanSize_filesize_idx" ON "files" USING btree ("scan_size","filesize");
  CREATE INDEX "chancery_campaigns_texts_parent_idx" ON "campaigns_texts" USING btree ("parent_id");
  CREATE INDEX "chancery_index_queue_order_idx" ON "chancery_index_queue" USING btree ("can_wait","due_at");`)
}

export async function down({ db }: MigrateDownArgs): Promise<void> {
  await db.execute(sql`
   ALTER TABLE "chancery_purges" DISABLE ROW LEVEL SECURITY;
  ALTER TABLE "chancery_refusals" DISABLE ROW LEVEL SECURITY;
  DROP TABLE "chancery_purges" CASCADE;
  DROP TABLE "chancery_refusals" CASCADE;
  DROP INDEX "chancery_nodes_texts_parent_idx";
  DROP INDEX "scanSize_filesize_idx";
  DROP INDEX "chancery_campaigns_texts_parent_idx";
  DROP INDEX "chancery_index_queue_order_idx";
  CREATE INDEX "chancery_index_queue_idx" ON "chancery_index_queue" USING btree ("due_at");
  ALTER TABLE "files" DROP COLUMN "scan_size";
  ALTER TABLE "files" DROP COLUMN "scan_failures";
  ALTER TABLE "chancery_words" DROP COLUMN "has_hidden";
  ALTER TABLE "chancery_words" DROP COLUMN "revision";
  ALTER TABLE "chancery_index_queue" DROP COLUMN "can_wait";
  ALTER TABLE "chancery_thumbnails" DROP COLUMN "revision";
  ALTER TABLE "chancery_identities" DROP COLUMN "unmatched_groups";
  ALTER TABLE "chancery_identities" DROP COLUMN "are_groups_withheld";`)
}
