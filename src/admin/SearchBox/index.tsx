'use client'
export const SearchBox = () => null
