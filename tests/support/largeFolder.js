const STEPS = [
  `insert into chancery_ancestry
   select id, id, 0, true from made where kind = 'folder'
   union all
   select made.id, up.ancestor_id, up.distance + 1, up.inherits
   from made join chancery_ancestry up on up.node_id = made.parent_id where kind = 'folder'`,
  `insert into nodes_texts ("order", parent_id, path, text)
   select tag, id, 'tags', 'tag ' || (id + tag) % 50 from made, generate_series(1, 3) tag`,
  `insert into chancery_words (node_id, chunk, words, text)
   select id, 1, to_tsvector('simple', said), said from made,
     lateral (select string_agg(left(md5((id * word % 5000)::text), 7), ' ') as said
              from generate_series(1, 40) word) words
   where kind = 'document'`,
  `insert into chancery_versions (node_id, version, minor) select id, 1, false from made where kind = 'document'`,
  `insert into files (node_id, version, original_name, checksum, uploaded_by_id, filename, mime_type, filesize)
   select id, 1, name, checksum, owner_id, md5('bytes of ' || id), 'text/plain', 1 from made where kind = 'document'`,
]

/**
 * Fills a folder with `size` items by SQL, since the API would take minutes: a subfolder for each
 * hundred, and documents with a version, a file's row, tags and words. It stores no bytes.
 */
export async function fillFolder(sql, folder, size) {
  const folders = Math.ceil(size / 100)
  const make = (kind, count, parents) =>
    sql(
      `with made as (
         insert into nodes (name, kind, parent_id, owner_id, created_by_id, effective_visibility, revision, version, checksum)
         select 'Item ' || series.at, '${kind}', ($1::int[])[1 + series.at % cardinality($1::int[])], top.owner_id, top.owner_id,
           top.effective_visibility, 1, ${kind === 'document' ? '1, md5(series.at::text)' : 'null, null'}
         from generate_series(1, ${count}) series (at), nodes top where top.id = ${folder.id}
         returning id, name, kind, parent_id, owner_id, checksum),
       ${STEPS.map((step, at) => `step${at} as (${step})`).join(', ')}
       select id from made`,
      [parents],
    ).then((rows) => rows.map(({ id }) => id))
  const subfolders = await make('folder', folders, [folder.id])
  const documents = await make('document', size - folders, subfolders)
  await sql(
    'update nodes n set file_id = f.id from files f where f.node_id = n.id and n.id = any($1)',
    [documents],
  )
  return [...subfolders, ...documents]
}
