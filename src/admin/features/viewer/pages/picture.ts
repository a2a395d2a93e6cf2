import type { Pages, Size } from './types.ts'

export async function loadPicture(blob: Blob, alt: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { alt, draggable: false })
  image.src = URL.createObjectURL(blob)
  await image.decode().finally(() => URL.revokeObjectURL(image.src))
  return image
}

export const sizeOfPicture = (image: HTMLImageElement, scale = 1): Size => ({
  width: image.naturalWidth * scale,
  height: image.naturalHeight * scale,
})

/** An original that the browser can show by itself. */
export async function openPicture(blob: Blob, name: string): Promise<Pages> {
  const image = await loadPicture(blob, name)
  const size = sizeOfPicture(image)
  return {
    count: 1,
    usualSize: size,
    fit: 'page',
    thumbnail: () => Promise.resolve(blob),
    draw(_page, into) {
      into.append(image)
      return Promise.resolve({ size })
    },
  }
}
