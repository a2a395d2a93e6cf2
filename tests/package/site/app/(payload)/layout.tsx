import '@payloadcms/next/css'

import config from '@payload-config'
import { handleServerFunctions, RootLayout } from '@payloadcms/next/layouts'
import type { ServerFunctionClient } from 'payload'
import type { ReactNode } from 'react'

import { importMap } from './office/importMap.js'

const serverFunction: ServerFunctionClient = async (call) => {
  'use server'
  return await handleServerFunctions({ ...call, config, importMap })
}

export default function Layout({ children }: { children: ReactNode }) {
  return <RootLayout {...{ config, importMap, serverFunction }}>{children}</RootLayout>
}
