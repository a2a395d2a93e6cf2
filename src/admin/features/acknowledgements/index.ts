export { AcknowledgementButtons } from './AcknowledgementButtons.tsx'
export { AcknowledgementsScreen } from './AcknowledgementsScreen.tsx'
export { ConfirmationBar } from './ConfirmationBar.tsx'
export { ToRead } from './ToRead.tsx'
