'use client'
export const JsonField = () => null
