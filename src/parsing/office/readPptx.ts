import { hiddenPage } from '../content/hidden.ts'
import { aside, type Content, element, type FlowingDocument, paragraphs } from '../content/tree.ts'
import { type Archive, partsOfKind } from './Archive.ts'
import { chartsAndDiagrams, drawingContent } from './drawing.ts'
import { locatePictures } from './pictures.ts'
import { child, findAll, isTrue, textOf } from './xml.ts'

async function readSlide(archive: Archive, part: string): Promise<Content[]> {
  const related = await archive.relationships(part)
  const slide = await archive.xml(part)
  const shapes = locatePictures(drawingContent(slide, true), related)
  const notes = await archive.xml(partsOfKind(related, 'notesSlide')[0])
  const comments: Content[][] = []
  for (const commentsPart of partsOfKind(related, 'comments')) {
    const list = await archive.xml(commentsPart)
    // Older comments are plain text; threaded ones are paragraphs.
    comments.push(findAll(list, 'text').map(textOf).flatMap(paragraphs), drawingContent(list))
  }
  const page = [
    element('div', [...shapes, ...(await chartsAndDiagrams(archive, related, slide))]),
    ...aside('Notes', drawingContent(notes)),
    ...aside('Comments', comments.flat()),
  ]
  return isTrue(child(slide, 'sld')?.attributes.show ?? '1') ? page : hiddenPage('slide', page)
}

export async function readPptx(archive: Archive, mainPart: string): Promise<FlowingDocument> {
  const parts = new Map((await archive.relationships(mainPart)).map(({ id, part }) => [id, part]))
  const pages: Content[][] = []
  for (const { attributes } of findAll(await archive.xml(mainPart), 'sldId')) {
    const part = parts.get(attributes[':id'] ?? '')
    if (part) pages.push(await readSlide(archive, part))
  }
  return { kind: 'flowing', layout: 'slide', pages: pages.length > 0 ? pages : [[]] }
}
