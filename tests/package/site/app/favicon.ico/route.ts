// A browser asks for this now and then despite the panel's own icon, and logs a 404 as an error.
export const GET = () => new Response(null, { status: 204 })
