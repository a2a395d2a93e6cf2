'use client'
export const ComposeScreen = () => null
