import { type MigrateDownArgs, type MigrateUpArgs, sql } from '@payloadcms/db-postgres'

export async function up({ db }: MigrateUpArgs): Promise<void> {
  await db.execute(sql`
   CREATE TYPE "public"."enum_users_chancery_status" AS ENUM('active', 'suspended');
  CREATE TYPE "public"."enum_nodes_kind" AS ENUM('cabinet', 'drawer', 'folder', 'document', 'note');
  CREATE TYPE "public"."enum_nodes_status" AS ENUM('draft', 'review', 'approved', 'archived');
  CREATE TYPE "public"."enum_nodes_index_status" AS ENUM('pending', 'indexed', 'encrypted', 'unsupported', 'failed');
  CREATE TYPE "public"."enum_nodes_visibility" AS ENUM('inherit', 'public', 'private', 'personal');
  CREATE TYPE "public"."enum_nodes_effective_visibility" AS ENUM('public', 'private', 'personal');
  CREATE TYPE "public"."enum_access_requests_requested_level" AS ENUM('view', 'download', 'print', 'edit', 'full');
  CREATE TYPE "public"."enum_access_requests_duration" AS ENUM('7d', '14d', '30d', '60d', '90d', 'permanent');
  CREATE TYPE "public"."enum_access_requests_status" AS ENUM('pending', 'approved', 'rejected', 'expired', 'cancelled');
  CREATE TYPE "public"."enum_access_requests_granted_level" AS ENUM('view', 'download', 'print', 'edit', 'full');
  CREATE TYPE "public"."enum_access_requests_granted_duration" AS ENUM('7d', '14d', '30d', '60d', '90d', 'permanent');
  CREATE TYPE "public"."enum_access_permissions_level" AS ENUM('view', 'download', 'print', 'edit', 'full', 'admin');
  CREATE TYPE "public"."enum_share_links_level" AS ENUM('view', 'download');
  CREATE TYPE "public"."enum_files_scan_status" AS ENUM('pending', 'clean', 'infected');
  CREATE TYPE "public"."enum_roles_capabilities" AS ENUM('createCabinets', 'sendCampaigns', 'readAudit', 'manageRetention');
  CREATE TYPE "public"."enum_campaigns_type" AS ENUM('single', 'bulk');
  CREATE TYPE "public"."enum_campaigns_priority" AS ENUM('critical', 'high', 'medium', 'low');
  CREATE TYPE "public"."enum_campaigns_delivery_type" AS ENUM('immediate', 'scheduled');
  CREATE TYPE "public"."enum_campaigns_audience_type" AS ENUM('all', 'specific', 'segmented', 'readers');
  CREATE TYPE "public"."enum_campaigns_user_status" AS ENUM('all', 'active', 'suspended');
  CREATE TYPE "public"."enum_campaigns_content_type" AS ENUM('new', 'template');
  CREATE TYPE "public"."enum_campaigns_status" AS ENUM('draft', 'scheduled', 'sending', 'paused', 'sent', 'failed', 'cancelled');
  CREATE TYPE "public"."enum_deliveries_status" AS ENUM('queued', 'sending', 'sent', 'failed', 'skipped');
  CREATE TABLE "users_sessions" (
  	"_order" integer NOT NULL,
  	"_parent_id" integer NOT NULL,
  	"id" varchar PRIMARY KEY NOT NULL,
  	"created_at" timestamp(3) with time zone,
  	"expires_at" timestamp(3) with time zone NOT NULL
  );
  
  CREATE TABLE "users" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"name" varchar,
  	"phone" varchar,
  	"chancery_admin" boolean DEFAULT false,
  	"chancery_status" "enum_users_chancery_status" DEFAULT 'active',
  	"chancery_department_id" integer,
  	"chancery_quota" numeric,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"email" varchar NOT NULL,
  	"username" varchar,
  	"reset_password_token" varchar,
  	"reset_password_expiration" timestamp(3) with time zone,
  	"salt" varchar,
  	"hash" varchar,
  	"reset_password_requested_at" timestamp(3) with time zone,
  	"login_attempts" numeric DEFAULT 0,
  	"lock_until" timestamp(3) with time zone
  );
  
  CREATE TABLE "users_rels" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"order" integer,
  	"parent_id" integer NOT NULL,
  	"path" varchar NOT NULL,
  	"roles_id" integer
  );
  
  CREATE TABLE "nodes" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"name" varchar NOT NULL,
  	"kind" "enum_nodes_kind" NOT NULL,
  	"parent_id" integer,
  	"description" varchar,
  	"content" varchar,
  	"category" varchar,
  	"status" "enum_nodes_status" DEFAULT 'draft',
  	"order" numeric,
  	"metadata" jsonb,
  	"is_template" boolean DEFAULT false,
  	"file_name" varchar,
  	"file_size" numeric,
  	"file_type" varchar,
  	"checksum" varchar,
  	"index_status" "enum_nodes_index_status",
  	"index_note" varchar,
  	"owner_id" integer,
  	"department_id" integer,
  	"visibility" "enum_nodes_visibility" DEFAULT 'inherit',
  	"inherit_permissions" boolean DEFAULT true,
  	"retain_until" timestamp(3) with time zone,
  	"legal_hold" boolean DEFAULT false,
  	"effective_visibility" "enum_nodes_effective_visibility",
  	"created_by_id" integer,
  	"version" numeric,
  	"revision" numeric,
  	"content_html" varchar,
  	"draft_content" varchar,
  	"retention_announced_at" timestamp(3) with time zone,
  	"personal_for_id" integer,
  	"file_id" integer,
  	"chancery_gate" varchar,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"deleted_at" timestamp(3) with time zone
  );
  
  CREATE TABLE "nodes_texts" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"order" integer NOT NULL,
  	"parent_id" integer NOT NULL,
  	"path" varchar NOT NULL,
  	"text" varchar
  );
  
  CREATE TABLE "access_requests" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"node_name" varchar,
  	"node_id" integer NOT NULL,
  	"user_id" integer,
  	"requested_level" "enum_access_requests_requested_level",
  	"duration" "enum_access_requests_duration",
  	"justification" varchar NOT NULL,
  	"status" "enum_access_requests_status",
  	"granted_level" "enum_access_requests_granted_level",
  	"granted_duration" "enum_access_requests_granted_duration",
  	"expires_at" timestamp(3) with time zone,
  	"response_note" varchar,
  	"responded_by_id" integer,
  	"responded_at" timestamp(3) with time zone,
  	"chancery_gate" varchar,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "access_permissions" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"node_id" integer NOT NULL,
  	"user_id" integer,
  	"role_id" integer,
  	"department_id" integer,
  	"level" "enum_access_permissions_level" NOT NULL,
  	"starts_at" timestamp(3) with time zone,
  	"expires_at" timestamp(3) with time zone,
  	"conditions" jsonb,
  	"granted_by_id" integer,
  	"request_id" integer,
  	"reminded_at" timestamp(3) with time zone,
  	"awaits_start" boolean,
  	"chancery_gate" varchar,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "share_links" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"node_id" integer NOT NULL,
  	"level" "enum_share_links_level" NOT NULL,
  	"expires_at" timestamp(3) with time zone,
  	"has_password" boolean,
  	"created_by_id" integer NOT NULL,
  	"token_hash" varchar NOT NULL,
  	"password_hash" varchar,
  	"attempts" numeric,
  	"attempts_since" timestamp(3) with time zone,
  	"chancery_gate" varchar,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "files" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"node_id" integer,
  	"version" numeric,
  	"original_name" varchar NOT NULL,
  	"checksum" varchar NOT NULL,
  	"uploaded_by_id" integer,
  	"scan_status" "enum_files_scan_status",
  	"scan_note" varchar,
  	"scanned_at" timestamp(3) with time zone,
  	"chancery_gate" varchar,
  	"prefix" varchar DEFAULT '',
  	"_objectkey" varchar,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"url" varchar,
  	"thumbnail_u_r_l" varchar,
  	"filename" varchar,
  	"mime_type" varchar,
  	"filesize" numeric,
  	"width" numeric,
  	"height" numeric
  );
  
  CREATE TABLE "roles_capabilities" (
  	"order" integer NOT NULL,
  	"parent_id" integer NOT NULL,
  	"value" "enum_roles_capabilities",
  	"id" serial PRIMARY KEY NOT NULL
  );
  
  CREATE TABLE "roles" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"name" varchar NOT NULL,
  	"description" varchar,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "departments" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"name" varchar NOT NULL,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "departments_rels" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"order" integer,
  	"parent_id" integer NOT NULL,
  	"path" varchar NOT NULL,
  	"users_id" integer
  );
  
  CREATE TABLE "audit_logs" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"action" varchar NOT NULL,
  	"actor_name" varchar,
  	"actor_id" integer,
  	"node_name" varchar,
  	"node_id" integer,
  	"changes" jsonb,
  	"address" varchar,
  	"chancery_gate" varchar,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "campaigns" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"title" varchar,
  	"category" varchar,
  	"type" "enum_campaigns_type" DEFAULT 'bulk',
  	"priority" "enum_campaigns_priority" DEFAULT 'medium',
  	"delivery_type" "enum_campaigns_delivery_type",
  	"timezone" varchar,
  	"scheduled_at" timestamp(3) with time zone,
  	"expires_at" timestamp(3) with time zone,
  	"audience_type" "enum_campaigns_audience_type",
  	"specific_users" jsonb,
  	"node_id" integer,
  	"user_status" "enum_campaigns_user_status",
  	"registration_period" varchar,
  	"exclude_unsubscribed" boolean DEFAULT true,
  	"respect_do_not_disturb" boolean DEFAULT true,
  	"content_type" "enum_campaigns_content_type",
  	"selected_template" varchar,
  	"email_subject" varchar,
  	"email_body" jsonb,
  	"email_content" varchar,
  	"call_to_action_text" varchar,
  	"call_to_action_url" varchar,
  	"push_title" varchar,
  	"push_body" varchar,
  	"push_image_url" varchar,
  	"variables" jsonb,
  	"enable_tracking" boolean DEFAULT false,
  	"enable_ab_testing" boolean DEFAULT false,
  	"ab_test_name" varchar,
  	"ab_test_split" numeric,
  	"variant_b" jsonb,
  	"status" "enum_campaigns_status" DEFAULT 'draft',
  	"status_reason" varchar,
  	"estimated_reach" numeric,
  	"actual_sent" numeric,
  	"warnings" jsonb,
  	"created_by_id" integer,
  	"sent_by_id" integer,
  	"started_at" timestamp(3) with time zone,
  	"sent_at" timestamp(3) with time zone,
  	"wall_clock" jsonb,
  	"chancery_gate" varchar,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "campaigns_texts" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"order" integer NOT NULL,
  	"parent_id" integer NOT NULL,
  	"path" varchar NOT NULL,
  	"text" varchar
  );
  
  CREATE TABLE "deliveries" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"message" varchar NOT NULL,
  	"campaign_id" integer,
  	"user_id" integer,
  	"node_id" integer,
  	"variant" varchar,
  	"channel" varchar NOT NULL,
  	"status" "enum_deliveries_status" DEFAULT 'queued' NOT NULL,
  	"reason" varchar,
  	"attempts" numeric DEFAULT 0 NOT NULL,
  	"priority" numeric NOT NULL,
  	"due_at" timestamp(3) with time zone,
  	"sent_at" timestamp(3) with time zone,
  	"opened_at" timestamp(3) with time zone,
  	"clicked_at" timestamp(3) with time zone,
  	"unsubscribed_at" timestamp(3) with time zone,
  	"chancery_gate" varchar,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "notification_templates" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"name" varchar NOT NULL,
  	"value" varchar NOT NULL,
  	"subject" varchar,
  	"email_body" jsonb,
  	"email_content" varchar,
  	"call_to_action_text" varchar,
  	"call_to_action_url" varchar,
  	"push_title" varchar,
  	"push_body" varchar,
  	"push_image_url" varchar,
  	"variables" jsonb,
  	"is_active" boolean DEFAULT true,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "segments" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"name" varchar NOT NULL,
  	"value" varchar NOT NULL,
  	"description" varchar,
  	"criteria" jsonb,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "notification_categories" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"name" varchar NOT NULL,
  	"value" varchar NOT NULL,
  	"description" varchar,
  	"essential" boolean DEFAULT false,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "notification_preferences" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"user_id" integer,
  	"opt_outs" jsonb,
  	"timezone" varchar,
  	"quiet_hours_start" varchar,
  	"quiet_hours_end" varchar,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "email_suppressions" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"address" varchar NOT NULL,
  	"reason" varchar,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "payload_kv" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"key" varchar NOT NULL,
  	"data" jsonb NOT NULL
  );
  
  CREATE TABLE "payload_preferences" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"key" varchar,
  	"value" jsonb,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "payload_preferences_rels" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"order" integer,
  	"parent_id" integer NOT NULL,
  	"path" varchar NOT NULL,
  	"users_id" integer
  );
  
  CREATE TABLE "payload_migrations" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"name" varchar,
  	"batch" numeric,
  	"updated_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
  	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "chancery_ancestry" (
  	"node_id" integer NOT NULL,
  	"ancestor_id" integer NOT NULL,
  	"distance" smallint NOT NULL,
  	"inherits" boolean NOT NULL
  );
  
  CREATE TABLE "chancery_versions" (
  	"node_id" integer NOT NULL,
  	"version" integer NOT NULL,
  	"note" text,
  	"minor" boolean NOT NULL,
  	"content" text,
  	"created_by_id" integer,
  	"created_at" timestamp with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "chancery_words" (
  	"node_id" integer NOT NULL,
  	"chunk" integer NOT NULL,
  	"words" "tsvector" NOT NULL,
  	"text" text
  );
  
  CREATE TABLE "chancery_index_queue" (
  	"node_id" integer PRIMARY KEY NOT NULL,
  	"due_at" timestamp with time zone NOT NULL
  );
  
  CREATE TABLE "chancery_thumbnails" (
  	"node_id" integer NOT NULL,
  	"version" integer NOT NULL,
  	"type" text NOT NULL,
  	"bytes" "bytea" NOT NULL
  );
  
  CREATE TABLE "chancery_spare_bytes" (
  	"name" text PRIMARY KEY NOT NULL,
  	"remove_at" timestamp with time zone NOT NULL
  );
  
  CREATE TABLE "chancery_imports" (
  	"key" text PRIMARY KEY NOT NULL,
  	"parent_id" integer,
  	"node_id" integer NOT NULL,
  	"stamp" text,
  	"checksum" text
  );
  
  CREATE TABLE "chancery_favourites" (
  	"user_id" integer NOT NULL,
  	"node_id" integer NOT NULL
  );
  
  CREATE TABLE "chancery_visits" (
  	"user_id" integer NOT NULL,
  	"node_id" integer NOT NULL,
  	"count" integer NOT NULL,
  	"last_at" timestamp with time zone NOT NULL
  );
  
  CREATE TABLE "chancery_identities" (
  	"issuer" text NOT NULL,
  	"subject" text NOT NULL,
  	"user_id" integer NOT NULL,
  	"given_roles" text[],
  	"is_unverified" boolean DEFAULT false NOT NULL
  );
  
  CREATE TABLE "chancery_audit_seals" (
  	"id" bigserial PRIMARY KEY NOT NULL,
  	"entry_id" integer NOT NULL,
  	"signature" text NOT NULL,
  	"sequence" bigint,
  	"hash" text
  );
  
  CREATE TABLE "chancery_audit_head" (
  	"id" smallint PRIMARY KEY NOT NULL,
  	"sequence" bigint NOT NULL,
  	"hash" text NOT NULL,
  	"signature" text NOT NULL
  );
  
  CREATE TABLE "chancery_messages" (
  	"key" text PRIMARY KEY NOT NULL,
  	"content" jsonb NOT NULL,
  	"needs" text,
  	"node_id" integer,
  	"created_at" timestamp with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "chancery_channels" (
  	"name" text PRIMARY KEY NOT NULL,
  	"outage" text,
  	"outage_since" timestamp with time zone,
  	"held_until" timestamp with time zone,
  	"worked_at" timestamp with time zone,
  	"booked_until" timestamp with time zone
  );
  
  CREATE TABLE "chancery_clicks" (
  	"delivery_id" integer NOT NULL,
  	"url" text NOT NULL
  );
  
  CREATE TABLE "chancery_devices" (
  	"token" text PRIMARY KEY NOT NULL,
  	"user_id" integer NOT NULL,
  	"platform" text NOT NULL,
  	"registered_at" timestamp with time zone DEFAULT now() NOT NULL
  );
  
  CREATE TABLE "chancery_receipts" (
  	"key" text PRIMARY KEY NOT NULL,
  	"fingerprint" text NOT NULL,
  	"receipt" jsonb NOT NULL
  );
  
  CREATE TABLE "chancery_reading_requests" (
  	"id" serial PRIMARY KEY NOT NULL,
  	"node_id" integer NOT NULL,
  	"asked_by_id" integer NOT NULL,
  	"message" text,
  	"is_narrowed" boolean NOT NULL,
  	"first_due_at" timestamp with time zone,
  	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
  	"closed_at" timestamp with time zone,
  	"version" integer NOT NULL,
  	"started_at" timestamp with time zone DEFAULT now() NOT NULL,
  	"due_at" timestamp with time zone,
  	"checked_at" timestamp with time zone,
  	"reminded_at" timestamp with time zone,
  	"is_reminder_wanted" boolean DEFAULT false NOT NULL,
  	"completed_at" timestamp with time zone,
  	"overdue_at" timestamp with time zone
  );
  
  CREATE TABLE "chancery_reading_subjects" (
  	"request_id" integer NOT NULL,
  	"subject" text NOT NULL
  );
  
  CREATE TABLE "chancery_acknowledgements" (
  	"node_id" integer NOT NULL,
  	"user_id" integer NOT NULL,
  	"version" integer NOT NULL,
  	"checksum" text NOT NULL,
  	"name" text NOT NULL,
  	"email" text,
  	"department" text,
  	"acknowledged_at" timestamp with time zone NOT NULL
  );
  
  CREATE TABLE "chancery_follows" (
  	"user_id" integer NOT NULL,
  	"node_id" integer NOT NULL,
  	"frequency" text NOT NULL
  );
  
  CREATE TABLE "chancery_news" (
  	"user_id" integer NOT NULL,
  	"followed_id" integer NOT NULL,
  	"node_id" integer NOT NULL,
  	"is_new" boolean NOT NULL,
  	"created_at" timestamp with time zone NOT NULL
  );
  
  ALTER TABLE "users_sessions" ADD CONSTRAINT "users_sessions_parent_id_fk" FOREIGN KEY ("_parent_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "users" ADD CONSTRAINT "users_chancery_department_id_departments_id_fk" FOREIGN KEY ("chancery_department_id") REFERENCES "public"."departments"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "users_rels" ADD CONSTRAINT "users_rels_parent_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "users_rels" ADD CONSTRAINT "users_rels_roles_fk" FOREIGN KEY ("roles_id") REFERENCES "public"."roles"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "nodes" ADD CONSTRAINT "nodes_parent_id_nodes_id_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."nodes"("id") ON DELETE restrict ON UPDATE no action;
  ALTER TABLE "nodes" ADD CONSTRAINT "nodes_owner_id_users_id_fk" FOREIGN KEY ("owner_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "nodes" ADD CONSTRAINT "nodes_department_id_departments_id_fk" FOREIGN KEY ("department_id") REFERENCES "public"."departments"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "nodes" ADD CONSTRAINT "nodes_created_by_id_users_id_fk" FOREIGN KEY ("created_by_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "nodes" ADD CONSTRAINT "nodes_personal_for_id_users_id_fk" FOREIGN KEY ("personal_for_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "nodes" ADD CONSTRAINT "nodes_file_id_files_id_fk" FOREIGN KEY ("file_id") REFERENCES "public"."files"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "nodes_texts" ADD CONSTRAINT "nodes_texts_parent_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "access_requests" ADD CONSTRAINT "access_requests_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "access_requests" ADD CONSTRAINT "access_requests_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "access_requests" ADD CONSTRAINT "access_requests_responded_by_id_users_id_fk" FOREIGN KEY ("responded_by_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "access_permissions" ADD CONSTRAINT "access_permissions_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "access_permissions" ADD CONSTRAINT "access_permissions_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "access_permissions" ADD CONSTRAINT "access_permissions_role_id_roles_id_fk" FOREIGN KEY ("role_id") REFERENCES "public"."roles"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "access_permissions" ADD CONSTRAINT "access_permissions_department_id_departments_id_fk" FOREIGN KEY ("department_id") REFERENCES "public"."departments"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "access_permissions" ADD CONSTRAINT "access_permissions_granted_by_id_users_id_fk" FOREIGN KEY ("granted_by_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "access_permissions" ADD CONSTRAINT "access_permissions_request_id_access_requests_id_fk" FOREIGN KEY ("request_id") REFERENCES "public"."access_requests"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "share_links" ADD CONSTRAINT "share_links_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "share_links" ADD CONSTRAINT "share_links_created_by_id_users_id_fk" FOREIGN KEY ("created_by_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "files" ADD CONSTRAINT "files_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE restrict ON UPDATE no action;
  ALTER TABLE "files" ADD CONSTRAINT "files_uploaded_by_id_users_id_fk" FOREIGN KEY ("uploaded_by_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "roles_capabilities" ADD CONSTRAINT "roles_capabilities_parent_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."roles"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "departments_rels" ADD CONSTRAINT "departments_rels_parent_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."departments"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "departments_rels" ADD CONSTRAINT "departments_rels_users_fk" FOREIGN KEY ("users_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "campaigns" ADD CONSTRAINT "campaigns_created_by_id_users_id_fk" FOREIGN KEY ("created_by_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "campaigns_texts" ADD CONSTRAINT "campaigns_texts_parent_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."campaigns"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;
  ALTER TABLE "notification_preferences" ADD CONSTRAINT "notification_preferences_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "payload_preferences_rels" ADD CONSTRAINT "payload_preferences_rels_parent_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."payload_preferences"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "payload_preferences_rels" ADD CONSTRAINT "payload_preferences_rels_users_fk" FOREIGN KEY ("users_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_ancestry" ADD CONSTRAINT "chancery_ancestry_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_ancestry" ADD CONSTRAINT "chancery_ancestry_ancestor_id_nodes_id_fk" FOREIGN KEY ("ancestor_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_versions" ADD CONSTRAINT "chancery_versions_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_words" ADD CONSTRAINT "chancery_words_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_index_queue" ADD CONSTRAINT "chancery_index_queue_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_thumbnails" ADD CONSTRAINT "chancery_thumbnails_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_imports" ADD CONSTRAINT "chancery_imports_parent_id_nodes_id_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_favourites" ADD CONSTRAINT "chancery_favourites_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_favourites" ADD CONSTRAINT "chancery_favourites_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_visits" ADD CONSTRAINT "chancery_visits_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_visits" ADD CONSTRAINT "chancery_visits_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_identities" ADD CONSTRAINT "chancery_identities_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_clicks" ADD CONSTRAINT "chancery_clicks_delivery_id_deliveries_id_fk" FOREIGN KEY ("delivery_id") REFERENCES "public"."deliveries"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_devices" ADD CONSTRAINT "chancery_devices_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_reading_requests" ADD CONSTRAINT "chancery_reading_requests_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_reading_subjects" ADD CONSTRAINT "chancery_reading_subjects_request_id_chancery_reading_requests_id_fk" FOREIGN KEY ("request_id") REFERENCES "public"."chancery_reading_requests"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_acknowledgements" ADD CONSTRAINT "chancery_acknowledgements_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_follows" ADD CONSTRAINT "chancery_follows_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_follows" ADD CONSTRAINT "chancery_follows_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  ALTER TABLE "chancery_news" ADD CONSTRAINT "chancery_news_node_id_nodes_id_fk" FOREIGN KEY ("node_id") REFERENCES "public"."nodes"("id") ON DELETE cascade ON UPDATE no action;
  CREATE INDEX "users_sessions_order_idx" ON "users_sessions" USING btree ("_order");
  CREATE INDEX "users_sessions_parent_id_idx" ON "users_sessions" USING btree ("_parent_id");
  CREATE INDEX "users_chancery_chancery_admin_idx" ON "users" USING btree ("chancery_admin");
  CREATE INDEX "users_chancery_chancery_department_idx" ON "users" USING btree ("chancery_department_id");
  CREATE INDEX "users_updated_at_idx" ON "users" USING btree ("updated_at");
  CREATE INDEX "users_created_at_idx" ON "users" USING btree ("created_at");
  CREATE UNIQUE INDEX "users_email_idx" ON "users" USING btree ("email");
  CREATE UNIQUE INDEX "users_username_idx" ON "users" USING btree ("username");
  CREATE INDEX "users_rels_order_idx" ON "users_rels" USING btree ("order");
  CREATE INDEX "users_rels_parent_idx" ON "users_rels" USING btree ("parent_id");
  CREATE INDEX "users_rels_path_idx" ON "users_rels" USING btree ("path");
  CREATE INDEX "users_rels_roles_id_idx" ON "users_rels" USING btree ("roles_id");
  CREATE INDEX "nodes_name_idx" ON "nodes" USING btree ("name");
  CREATE INDEX "nodes_parent_idx" ON "nodes" USING btree ("parent_id");
  CREATE INDEX "nodes_checksum_idx" ON "nodes" USING btree ("checksum");
  CREATE INDEX "nodes_owner_idx" ON "nodes" USING btree ("owner_id");
  CREATE INDEX "nodes_department_idx" ON "nodes" USING btree ("department_id");
  CREATE INDEX "nodes_created_by_idx" ON "nodes" USING btree ("created_by_id");
  CREATE UNIQUE INDEX "nodes_personal_for_idx" ON "nodes" USING btree ("personal_for_id");
  CREATE INDEX "nodes_file_idx" ON "nodes" USING btree ("file_id");
  CREATE INDEX "nodes_updated_at_idx" ON "nodes" USING btree ("updated_at");
  CREATE INDEX "nodes_created_at_idx" ON "nodes" USING btree ("created_at");
  CREATE INDEX "nodes_deleted_at_idx" ON "nodes" USING btree ("deleted_at");
  CREATE INDEX "chancery_inheriting_nodes_idx" ON "nodes" USING btree ("parent_id") WHERE deleted_at is null and inherit_permissions and visibility <> 'personal';
  CREATE INDEX "chancery_public_nodes_idx" ON "nodes" USING btree ("parent_id","inherit_permissions","visibility") WHERE deleted_at is null and effective_visibility = 'public';
  CREATE INDEX "chancery_owned_containers_idx" ON "nodes" USING btree ("owner_id") WHERE kind <> 'document';
  CREATE INDEX "chancery_retained_nodes_idx" ON "nodes" USING btree ("retain_until") WHERE retain_until is not null;
  CREATE INDEX "nodes_texts_order_parent" ON "nodes_texts" USING btree ("order","parent_id");
  CREATE INDEX "access_requests_node_idx" ON "access_requests" USING btree ("node_id");
  CREATE INDEX "access_requests_user_idx" ON "access_requests" USING btree ("user_id");
  CREATE INDEX "access_requests_status_idx" ON "access_requests" USING btree ("status");
  CREATE INDEX "access_requests_responded_by_idx" ON "access_requests" USING btree ("responded_by_id");
  CREATE INDEX "access_requests_updated_at_idx" ON "access_requests" USING btree ("updated_at");
  CREATE INDEX "access_requests_created_at_idx" ON "access_requests" USING btree ("created_at");
  CREATE UNIQUE INDEX "chancery_one_pending_request_idx" ON "access_requests" USING btree ("node_id","user_id") WHERE status = 'pending';
  CREATE INDEX "access_permissions_node_idx" ON "access_permissions" USING btree ("node_id");
  CREATE INDEX "access_permissions_user_idx" ON "access_permissions" USING btree ("user_id");
  CREATE INDEX "access_permissions_role_idx" ON "access_permissions" USING btree ("role_id");
  CREATE INDEX "access_permissions_department_idx" ON "access_permissions" USING btree ("department_id");
  CREATE INDEX "access_permissions_expires_at_idx" ON "access_permissions" USING btree ("expires_at");
  CREATE INDEX "access_permissions_granted_by_idx" ON "access_permissions" USING btree ("granted_by_id");
  CREATE INDEX "access_permissions_request_idx" ON "access_permissions" USING btree ("request_id");
  CREATE INDEX "access_permissions_awaits_start_idx" ON "access_permissions" USING btree ("awaits_start");
  CREATE INDEX "access_permissions_updated_at_idx" ON "access_permissions" USING btree ("updated_at");
  CREATE INDEX "access_permissions_created_at_idx" ON "access_permissions" USING btree ("created_at");
  CREATE INDEX "share_links_node_idx" ON "share_links" USING btree ("node_id");
  CREATE INDEX "share_links_created_by_idx" ON "share_links" USING btree ("created_by_id");
  CREATE UNIQUE INDEX "share_links_token_hash_idx" ON "share_links" USING btree ("token_hash");
  CREATE INDEX "share_links_updated_at_idx" ON "share_links" USING btree ("updated_at");
  CREATE INDEX "share_links_created_at_idx" ON "share_links" USING btree ("created_at");
  CREATE INDEX "files_node_idx" ON "files" USING btree ("node_id");
  CREATE INDEX "files_uploaded_by_idx" ON "files" USING btree ("uploaded_by_id");
  CREATE INDEX "files_updated_at_idx" ON "files" USING btree ("updated_at");
  CREATE INDEX "files_created_at_idx" ON "files" USING btree ("created_at");
  CREATE UNIQUE INDEX "files_filename_idx" ON "files" USING btree ("filename");
  CREATE UNIQUE INDEX "node_version_idx" ON "files" USING btree ("node_id","version");
  CREATE INDEX "chancery_unscanned_files_idx" ON "files" USING btree ("scanned_at") WHERE coalesce(scan_status, 'pending') = 'pending';
  CREATE INDEX "roles_capabilities_order_idx" ON "roles_capabilities" USING btree ("order");
  CREATE INDEX "roles_capabilities_parent_idx" ON "roles_capabilities" USING btree ("parent_id");
  CREATE UNIQUE INDEX "roles_name_idx" ON "roles" USING btree ("name");
  CREATE INDEX "roles_updated_at_idx" ON "roles" USING btree ("updated_at");
  CREATE INDEX "roles_created_at_idx" ON "roles" USING btree ("created_at");
  CREATE UNIQUE INDEX "departments_name_idx" ON "departments" USING btree ("name");
  CREATE INDEX "departments_updated_at_idx" ON "departments" USING btree ("updated_at");
  CREATE INDEX "departments_created_at_idx" ON "departments" USING btree ("created_at");
  CREATE INDEX "departments_rels_order_idx" ON "departments_rels" USING btree ("order");
  CREATE INDEX "departments_rels_parent_idx" ON "departments_rels" USING btree ("parent_id");
  CREATE INDEX "departments_rels_path_idx" ON "departments_rels" USING btree ("path");
  CREATE INDEX "departments_rels_users_id_idx" ON "departments_rels" USING btree ("users_id");
  CREATE INDEX "audit_logs_action_idx" ON "audit_logs" USING btree ("action");
  CREATE INDEX "audit_logs_actor_idx" ON "audit_logs" USING btree ("actor_id");
  CREATE INDEX "audit_logs_node_idx" ON "audit_logs" USING btree ("node_id");
  CREATE INDEX "audit_logs_updated_at_idx" ON "audit_logs" USING btree ("updated_at");
  CREATE INDEX "audit_logs_created_at_idx" ON "audit_logs" USING btree ("created_at");
  CREATE INDEX "campaigns_node_idx" ON "campaigns" USING btree ("node_id");
  CREATE INDEX "campaigns_status_idx" ON "campaigns" USING btree ("status");
  CREATE INDEX "campaigns_created_by_idx" ON "campaigns" USING btree ("created_by_id");
  CREATE INDEX "campaigns_sent_by_idx" ON "campaigns" USING btree ("sent_by_id");
  CREATE INDEX "campaigns_updated_at_idx" ON "campaigns" USING btree ("updated_at");
  CREATE INDEX "campaigns_created_at_idx" ON "campaigns" USING btree ("created_at");
  CREATE INDEX "campaigns_texts_order_parent" ON "campaigns_texts" USING btree ("order","parent_id");
  CREATE INDEX "deliveries_user_idx" ON "deliveries" USING btree ("user_id");
  CREATE INDEX "deliveries_created_at_idx" ON "deliveries" USING btree ("created_at");
  CREATE UNIQUE INDEX "message_user_channel_idx" ON "deliveries" USING btree ("message","user_id","channel");
  CREATE INDEX "campaign_status_idx" ON "deliveries" USING btree ("campaign_id","status");
  CREATE INDEX "chancery_owed_deliveries_idx" ON "deliveries" USING btree ("channel","priority","due_at") WHERE status in ('queued', 'sending');
  CREATE UNIQUE INDEX "notification_templates_value_idx" ON "notification_templates" USING btree ("value");
  CREATE INDEX "notification_templates_updated_at_idx" ON "notification_templates" USING btree ("updated_at");
  CREATE INDEX "notification_templates_created_at_idx" ON "notification_templates" USING btree ("created_at");
  CREATE UNIQUE INDEX "segments_value_idx" ON "segments" USING btree ("value");
  CREATE INDEX "segments_updated_at_idx" ON "segments" USING btree ("updated_at");
  CREATE INDEX "segments_created_at_idx" ON "segments" USING btree ("created_at");
  CREATE UNIQUE INDEX "notification_categories_value_idx" ON "notification_categories" USING btree ("value");
  CREATE INDEX "notification_categories_updated_at_idx" ON "notification_categories" USING btree ("updated_at");
  CREATE INDEX "notification_categories_created_at_idx" ON "notification_categories" USING btree ("created_at");
  CREATE UNIQUE INDEX "notification_preferences_user_idx" ON "notification_preferences" USING btree ("user_id");
  CREATE INDEX "notification_preferences_updated_at_idx" ON "notification_preferences" USING btree ("updated_at");
  CREATE INDEX "notification_preferences_created_at_idx" ON "notification_preferences" USING btree ("created_at");
  CREATE UNIQUE INDEX "email_suppressions_address_idx" ON "email_suppressions" USING btree ("address");
  CREATE INDEX "email_suppressions_updated_at_idx" ON "email_suppressions" USING btree ("updated_at");
  CREATE INDEX "email_suppressions_created_at_idx" ON "email_suppressions" USING btree ("created_at");
  CREATE UNIQUE INDEX "payload_kv_key_idx" ON "payload_kv" USING btree ("key");
  CREATE INDEX "payload_preferences_key_idx" ON "payload_preferences" USING btree ("key");
  CREATE INDEX "payload_preferences_updated_at_idx" ON "payload_preferences" USING btree ("updated_at");
  CREATE INDEX "payload_preferences_created_at_idx" ON "payload_preferences" USING btree ("created_at");
  CREATE INDEX "payload_preferences_rels_order_idx" ON "payload_preferences_rels" USING btree ("order");
  CREATE INDEX "payload_preferences_rels_parent_idx" ON "payload_preferences_rels" USING btree ("parent_id");
  CREATE INDEX "payload_preferences_rels_path_idx" ON "payload_preferences_rels" USING btree ("path");
  CREATE INDEX "payload_preferences_rels_users_id_idx" ON "payload_preferences_rels" USING btree ("users_id");
  CREATE INDEX "payload_migrations_updated_at_idx" ON "payload_migrations" USING btree ("updated_at");
  CREATE INDEX "payload_migrations_created_at_idx" ON "payload_migrations" USING btree ("created_at");
  CREATE UNIQUE INDEX "chancery_ancestry_up_idx" ON "chancery_ancestry" USING btree ("node_id","ancestor_id");
  CREATE INDEX "chancery_ancestry_down_idx" ON "chancery_ancestry" USING btree ("ancestor_id","inherits","node_id");
  CREATE UNIQUE INDEX "chancery_versions_idx" ON "chancery_versions" USING btree ("node_id","version");
  CREATE UNIQUE INDEX "chancery_words_chunk_idx" ON "chancery_words" USING btree ("node_id","chunk");
  CREATE INDEX "chancery_words_idx" ON "chancery_words" USING gin ("words");
  CREATE INDEX "chancery_index_queue_idx" ON "chancery_index_queue" USING btree ("due_at");
  CREATE UNIQUE INDEX "chancery_thumbnails_idx" ON "chancery_thumbnails" USING btree ("node_id","version");
  CREATE INDEX "chancery_imports_parent_idx" ON "chancery_imports" USING btree ("parent_id");
  CREATE UNIQUE INDEX "chancery_favourites_idx" ON "chancery_favourites" USING btree ("user_id","node_id");
  CREATE INDEX "chancery_favourites_node_idx" ON "chancery_favourites" USING btree ("node_id");
  CREATE UNIQUE INDEX "chancery_visits_idx" ON "chancery_visits" USING btree ("user_id","node_id");
  CREATE INDEX "chancery_visits_node_idx" ON "chancery_visits" USING btree ("node_id");
  CREATE UNIQUE INDEX "chancery_identities_subject_idx" ON "chancery_identities" USING btree ("issuer","subject");
  CREATE UNIQUE INDEX "chancery_identities_user_idx" ON "chancery_identities" USING btree ("user_id","issuer");
  CREATE UNIQUE INDEX "chancery_audit_seals_entry_idx" ON "chancery_audit_seals" USING btree ("entry_id");
  CREATE UNIQUE INDEX "chancery_audit_seals_sequence_idx" ON "chancery_audit_seals" USING btree ("sequence");
  CREATE INDEX "chancery_audit_seals_waiting_idx" ON "chancery_audit_seals" USING btree ("id") WHERE sequence is null;
  CREATE UNIQUE INDEX "chancery_clicks_idx" ON "chancery_clicks" USING btree ("delivery_id","url");
  CREATE INDEX "chancery_devices_user_idx" ON "chancery_devices" USING btree ("user_id");
  CREATE INDEX "chancery_reading_requests_node_idx" ON "chancery_reading_requests" USING btree ("node_id");
  CREATE INDEX "chancery_open_reading_requests_idx" ON "chancery_reading_requests" USING btree ("checked_at") WHERE closed_at is null;
  CREATE UNIQUE INDEX "chancery_reading_subjects_idx" ON "chancery_reading_subjects" USING btree ("request_id","subject");
  CREATE UNIQUE INDEX "chancery_acknowledgements_idx" ON "chancery_acknowledgements" USING btree ("node_id","user_id","version");
  CREATE UNIQUE INDEX "chancery_follows_idx" ON "chancery_follows" USING btree ("user_id","node_id");
  CREATE INDEX "chancery_follows_node_idx" ON "chancery_follows" USING btree ("node_id");
  CREATE INDEX "chancery_news_follow_idx" ON "chancery_news" USING btree ("user_id","followed_id","created_at");
  CREATE INDEX "chancery_news_node_idx" ON "chancery_news" USING btree ("node_id");`)
}

export async function down({ db }: MigrateDownArgs): Promise<void> {
  await db.execute(sql`
   DROP TABLE "users_sessions" CASCADE;
  DROP TABLE "users" CASCADE;
  DROP TABLE "users_rels" CASCADE;
  DROP TABLE "nodes" CASCADE;
  DROP TABLE "nodes_texts" CASCADE;
  DROP TABLE "access_requests" CASCADE;
  DROP TABLE "access_permissions" CASCADE;
  DROP TABLE "share_links" CASCADE;
  DROP TABLE "files" CASCADE;
  DROP TABLE "roles_capabilities" CASCADE;
  DROP TABLE "roles" CASCADE;
  DROP TABLE "departments" CASCADE;
  DROP TABLE "departments_rels" CASCADE;
  DROP TABLE "audit_logs" CASCADE;
  DROP TABLE "campaigns" CASCADE;
  DROP TABLE "campaigns_texts" CASCADE;
  DROP TABLE "deliveries" CASCADE;
  DROP TABLE "notification_templates" CASCADE;
  DROP TABLE "segments" CASCADE;
  DROP TABLE "notification_categories" CASCADE;
  DROP TABLE "notification_preferences" CASCADE;
  DROP TABLE "email_suppressions" CASCADE;
  DROP TABLE "payload_kv" CASCADE;
  DROP TABLE "payload_preferences" CASCADE;
  DROP TABLE "payload_preferences_rels" CASCADE;
  DROP TABLE "payload_migrations" CASCADE;
  DROP TABLE "chancery_ancestry" CASCADE;
  DROP TABLE "chancery_versions" CASCADE;
  DROP TABLE "chancery_words" CASCADE;
  DROP TABLE "chancery_index_queue" CASCADE;
  DROP TABLE "chancery_thumbnails" CASCADE;
  DROP TABLE "chancery_spare_bytes" CASCADE;
  DROP TABLE "chancery_imports" CASCADE;
  DROP TABLE "chancery_favourites" CASCADE;
  DROP TABLE "chancery_visits" CASCADE;
  DROP TABLE "chancery_identities" CASCADE;
  DROP TABLE "chancery_audit_seals" CASCADE;
  DROP TABLE "chancery_audit_head" CASCADE;
  DROP TABLE "chancery_messages" CASCADE;
  DROP TABLE "chancery_channels" CASCADE;
  DROP TABLE "chancery_clicks" CASCADE;
  DROP TABLE "chancery_devices" CASCADE;
  DROP TABLE "chancery_receipts" CASCADE;
  DROP TABLE "chancery_reading_requests" CASCADE;
  DROP TABLE "chancery_reading_subjects" CASCADE;
  DROP TABLE "chancery_acknowledgements" CASCADE;
  DROP TABLE "chancery_follows" CASCADE;
  DROP TABLE "chancery_news" CASCADE;
  DROP TYPE "public"."enum_users_chancery_status";
  DROP TYPE "public"."enum_nodes_kind";
  DROP TYPE "public"."enum_nodes_status";
  DROP TYPE "public"."enum_nodes_index_status";
  DROP TYPE "public"."enum_nodes_visibility";
  DROP TYPE "public"."enum_nodes_effective_visibility";
  DROP TYPE "public"."enum_access_requests_requested_level";
  DROP TYPE "public"."enum_access_requests_duration";
  DROP TYPE "public"."enum_access_requests_status";
  DROP TYPE "public"."enum_access_requests_granted_level";
  DROP TYPE "public"."enum_access_requests_granted_duration";
  DROP TYPE "public"."enum_access_permissions_level";
  DROP TYPE "public"."enum_share_links_level";
  DROP TYPE "public"."enum_files_scan_status";
  DROP TYPE "public"."enum_roles_capabilities";
  DROP TYPE "public"."enum_campaigns_type";
  DROP TYPE "public"."enum_campaigns_priority";
  DROP TYPE "public"."enum_campaigns_delivery_type";
  DROP TYPE "public"."enum_campaigns_audience_type";
  DROP TYPE "public"."enum_campaigns_user_status";
  DROP TYPE "public"."enum_campaigns_content_type";
  DROP TYPE "public"."enum_campaigns_status";
  DROP TYPE "public"."enum_deliveries_status";`)
}
