export default function emptyLoader(): string {
  return 'export {};';
}
