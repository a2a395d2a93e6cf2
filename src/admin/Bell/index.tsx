'use client'
export const Bell = () => null
