'use client'
export const AuditScreen = () => null
