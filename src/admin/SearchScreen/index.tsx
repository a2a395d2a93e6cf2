'use client'
export const SearchScreen = () => null
