'use client'
export const InboxScreen = () => null
