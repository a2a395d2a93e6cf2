export const Welcome = () => <p>Welcome to the newsroom</p>
