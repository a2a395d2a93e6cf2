'use client'
export const CampaignsScreen = () => null
