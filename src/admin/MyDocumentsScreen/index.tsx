'use client'
export const MyDocumentsScreen = () => null
