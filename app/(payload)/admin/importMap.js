import { JsonField as JsonField_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { NodeControls as NodeControls_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { ReadOnlyText as ReadOnlyText_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { RequestControls as RequestControls_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { PlainList as PlainList_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { RscEntryLexicalCell as RscEntryLexicalCell_44fe37237e0ebf4470c9990d8cb7b07e } from '@payloadcms/richtext-lexical/rsc'
import { RscEntryLexicalField as RscEntryLexicalField_44fe37237e0ebf4470c9990d8cb7b07e } from '@payloadcms/richtext-lexical/rsc'
import { LexicalDiffComponent as LexicalDiffComponent_44fe37237e0ebf4470c9990d8cb7b07e } from '@payloadcms/richtext-lexical/rsc'
import { FixedToolbarFeatureClient as FixedToolbarFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { HorizontalRuleFeatureClient as HorizontalRuleFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { BlockquoteFeatureClient as BlockquoteFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { LinkFeatureClient as LinkFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { OrderedListFeatureClient as OrderedListFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { UnorderedListFeatureClient as UnorderedListFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { AlignFeatureClient as AlignFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { UnderlineFeatureClient as UnderlineFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { BoldFeatureClient as BoldFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { ItalicFeatureClient as ItalicFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { HeadingFeatureClient as HeadingFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { ParagraphFeatureClient as ParagraphFeatureClient_e70f5e05f09f93e00b997edb1ef0c864 } from '@payloadcms/richtext-lexical/client'
import { CampaignRedirect as CampaignRedirect_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { Bell as Bell_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { SearchBox as SearchBox_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { MailNotice as MailNotice_e4c222c14c032b0abd73ff14989e1507 } from '../../../server/mail/MailNotice/index.tsx'
import { Dashboard as Dashboard_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { OidcSignIn as OidcSignIn_1d8a99a95e4c12cf6e5b029861a0a722 } from 'payload-plugin-chancery/rsc'
import { NavLinks as NavLinks_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { PanelProvider as PanelProvider_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { PanelView as PanelView_1d8a99a95e4c12cf6e5b029861a0a722 } from 'payload-plugin-chancery/rsc'
import { MailboxView as MailboxView_979b1b2f956467b5984626da6343c3f1 } from '../../../server/mail/MailboxView/index.tsx'
import { CollectionCards as CollectionCards_f9c02e79a4aed9a3924487c0cd4cafb1 } from '@payloadcms/next/rsc'
import { OidcUnlink as OidcUnlink_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { S3ClientUploadHandler as S3ClientUploadHandler_f97aa6c64367fa259c5bc0567239ef24 } from '@payloadcms/storage-s3/client'

/** @type import('payload').ImportMap */
export const importMap = {
  "payload-plugin-chancery/client#JsonField": JsonField_c855896595047a7924ee2f809b5391da,
  "payload-plugin-chancery/client#NodeControls": NodeControls_c855896595047a7924ee2f809b5391da,
  "payload-plugin-chancery/client#ReadOnlyText": ReadOnlyText_c855896595047a7924ee2f809b5391da,
  "payload-plugin-chancery/client#RequestControls": RequestControls_c855896595047a7924ee2f809b5391da,
  "payload-plugin-chancery/client#PlainList": PlainList_c855896595047a7924ee2f809b5391da,
  "@payloadcms/richtext-lexical/rsc#RscEntryLexicalCell": RscEntryLexicalCell_44fe37237e0ebf4470c9990d8cb7b07e,
  "@payloadcms/richtext-lexical/rsc#RscEntryLexicalField": RscEntryLexicalField_44fe37237e0ebf4470c9990d8cb7b07e,
  "@payloadcms/richtext-lexical/rsc#LexicalDiffComponent": LexicalDiffComponent_44fe37237e0ebf4470c9990d8cb7b07e,
  "@payloadcms/richtext-lexical/client#FixedToolbarFeatureClient": FixedToolbarFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "@payloadcms/richtext-lexical/client#HorizontalRuleFeatureClient": HorizontalRuleFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "@payloadcms/richtext-lexical/client#BlockquoteFeatureClient": BlockquoteFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "@payloadcms/richtext-lexical/client#LinkFeatureClient": LinkFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "@payloadcms/richtext-lexical/client#OrderedListFeatureClient": OrderedListFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "@payloadcms/richtext-lexical/client#UnorderedListFeatureClient": UnorderedListFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "@payloadcms/richtext-lexical/client#AlignFeatureClient": AlignFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "@payloadcms/richtext-lexical/client#UnderlineFeatureClient": UnderlineFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "@payloadcms/richtext-lexical/client#BoldFeatureClient": BoldFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "@payloadcms/richtext-lexical/client#ItalicFeatureClient": ItalicFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "@payloadcms/richtext-lexical/client#HeadingFeatureClient": HeadingFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "@payloadcms/richtext-lexical/client#ParagraphFeatureClient": ParagraphFeatureClient_e70f5e05f09f93e00b997edb1ef0c864,
  "payload-plugin-chancery/client#CampaignRedirect": CampaignRedirect_c855896595047a7924ee2f809b5391da,
  "payload-plugin-chancery/client#Bell": Bell_c855896595047a7924ee2f809b5391da,
  "payload-plugin-chancery/client#SearchBox": SearchBox_c855896595047a7924ee2f809b5391da,
  "/server/mail/MailNotice/index.tsx#MailNotice": MailNotice_e4c222c14c032b0abd73ff14989e1507,
  "payload-plugin-chancery/client#Dashboard": Dashboard_c855896595047a7924ee2f809b5391da,
  "payload-plugin-chancery/rsc#OidcSignIn": OidcSignIn_1d8a99a95e4c12cf6e5b029861a0a722,
  "payload-plugin-chancery/client#NavLinks": NavLinks_c855896595047a7924ee2f809b5391da,
  "payload-plugin-chancery/client#PanelProvider": PanelProvider_c855896595047a7924ee2f809b5391da,
  "payload-plugin-chancery/rsc#PanelView": PanelView_1d8a99a95e4c12cf6e5b029861a0a722,
  "/server/mail/MailboxView/index.tsx#MailboxView": MailboxView_979b1b2f956467b5984626da6343c3f1,
  "@payloadcms/next/rsc#CollectionCards": CollectionCards_f9c02e79a4aed9a3924487c0cd4cafb1,
  "payload-plugin-chancery/client#OidcUnlink": OidcUnlink_c855896595047a7924ee2f809b5391da,
  "@payloadcms/storage-s3/client#S3ClientUploadHandler": S3ClientUploadHandler_f97aa6c64367fa259c5bc0567239ef24
}
