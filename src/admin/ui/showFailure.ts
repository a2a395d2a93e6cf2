import { toast } from '@payloadcms/ui'

import { messageOf } from '../../core/messageOf.ts'

export const showFailure = (error: unknown) => void toast.error(messageOf(error))
