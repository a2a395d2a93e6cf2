import { toast } from '@payloadcms/ui'
import { useRouter } from 'next/navigation.js'

import type { Id } from '../../../core/types.ts'
import { useOwnRights, useRest, useSavedDoc } from '../../api/index.ts'
import { ConfirmButton, SECONDARY, useText } from '../../ui/index.ts'

/** On a user's edit page, for system admins. */
export function OidcUnlink() {
  const text = useText()
  const router = useRouter()
  const { collection, send } = useRest()
  const account = useSavedDoc<{ id: Id }>()
  if (!useOwnRights().isAdmin || !account) return null

  const unlink = async () => {
    const address = collection('users', [account.id, 'oidc'])
    const { unlinked } = await send<{ unlinked: number }>('DELETE', address)
    if (unlinked > 0) toast.success(text('oidcUnlinked'))
    else toast.info(text('oidcNotLinked'))
  }

  return (
    <div className="field-type">
      <ConfirmButton
        label={text('oidcUnlink')}
        title={text('oidcUnlinkTitle')}
        look={SECONDARY}
        submitLabel={text('oidcUnlinkSubmit')}
        send={unlink}
        // Saving the form as it stands would give back the roles that were just taken.
        onSent={() => router.refresh()}
      >
        <p>{text('oidcUnlinkWarning')}</p>
      </ConfirmButton>
    </div>
  )
}
