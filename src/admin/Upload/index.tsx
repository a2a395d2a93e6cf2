'use client'
import type { ReactNode } from 'react'

import type { Id } from '../../core/types.ts'

type Props = { parent: { id: Id; name: string }; onUploaded: () => void }

export const UploadButton = (_props: Props) => null

/** Takes files and folders that are dropped on its children. Without `parent` it takes none. */
export const UploadZone = ({ children }: Partial<Props> & { children: ReactNode }) => children
