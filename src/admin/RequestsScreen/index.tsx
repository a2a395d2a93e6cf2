'use client'
export const RequestsScreen = () => null
