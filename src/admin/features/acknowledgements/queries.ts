import { useMemo } from 'react'

import type {
  Acknowledgement,
  AcknowledgementProgress,
  OwnAcknowledgement,
  ToRead,
} from '../../../core/acknowledgements.ts'
import type { Id } from '../../../core/types.ts'
import { useRest } from '../../api/useRest.ts'

export const PEOPLE_PER_PAGE = 50

type Asking = Record<'roles' | 'departments' | 'users', Id[]> & {
  dueAt: string | null
  message: string
}

export function useReadingApi() {
  const { dms, get, send } = useRest()
  return useMemo(() => {
    const at = (node: Id, ...path: Id[]) => dms(['documents', node, ...path])
    return {
      ask: (node: Id, asking: Asking) =>
        send<{ expected: number }>('POST', at(node, 'acknowledgement-requests'), asking),
      close: (node: Id, request: number) =>
        send('POST', at(node, 'acknowledgement-requests', request, 'close')),
      remind: (node: Id) =>
        send<{ outstanding: number }>('POST', at(node, 'acknowledgement-reminders')),
      confirm: (node: Id, version: number) =>
        send<Acknowledgement>('POST', at(node, 'acknowledge'), { version }),
      own: (node: Id) => get<OwnAcknowledgement>(at(node, 'acknowledgement')),
      toRead: () => get<{ items: ToRead[] }>(dms(['me', 'acknowledgements'])),
      progress: (node: Id, page: number) =>
        get<AcknowledgementProgress>(
          dms(['documents', node, 'acknowledgements'], { page, limit: PEOPLE_PER_PAGE }),
        ),
      csvUrl: (node: Id) => dms(['documents', node, 'acknowledgements'], { format: 'csv' }),
      evidenceUrl: (node: Id) => at(node, 'evidence'),
    }
  }, [dms, get, send])
}
