/** Where a site generator, with its common themes, keeps things. A key may go into a table, as in `taxonomies.tags`. */
interface Conventions {
  title: string[]
  description: string[]
  /** Keys for the day of publication. A future one means that the post is not out yet. */
  published: string[]
  /** Keys for a post's URL, which may hold its date. */
  address: string[]
  /** Keys for some other day of a post, shown for want of a better. */
  otherDate: string[]
  expiry: string[]
  author: string[]
  tags: string[]
  lang: string[]
  image: string[]
  /** Tables for a site's own keys, in which all of the above are looked for too. */
  ownKeys: string[]
  /** `key=value` of a post that is not published. `*` is any value. */
  hiddenBy: string[]
  /** Files that give the posts beneath them their defaults. `*` is the folder's name. */
  folderData: string[]
  /** Files and folders, less their extension, that give names for authors' ids, and labels for tags'. */
  authorLists: string[]
  tagLists: string[]
  /** What a picture's path may start from. */
  pictureFolders: string[]
  /** Keys for the folder of a post's pictures. */
  pictureFolderKeys: string[]
}

/** Habits that would be wrong for other generators, so that they hold only where the site shows which it has. */
interface Habits {
  knownByPath?: RegExp
  knownByFiles?: string[]
  hidesFutureDates?: true
  spacesPartTags?: true
}

const words = (list: string): string[] => list.split(' ')

const GENERATORS: Record<string, Partial<Record<keyof Conventions, string>> & Habits> = {
  Jekyll: {
    description: 'excerpt',
    address: 'permalink',
    otherDate: 'last_modified_at',
    author: 'authors',
    tags: 'tag',
    lang: 'locale',
    image:
      'image.feature header.image header.overlay_image header.teaser cover-img header-img feature_image thumbnail-img',
    hiddenBy: 'published=false redirect_to=*',
    authorLists: '_data/authors _data/people _data/team _data/members _authors _config',
    pictureFolders: '. assets/images assets/img images img',
    pictureFolderKeys: 'media_subpath img_path',
    knownByPath: /(?<!source\/)(?<![^/])_posts\//,
    hidesFutureDates: true,
    spacesPartTags: true,
  },
  Hugo: {
    title: 'linkTitle',
    description: 'summary',
    published: 'pubDate publishDate published',
    address: 'url slug',
    otherDate: 'lastmod modified',
    expiry: 'expiryDate unpublishDate',
    image: 'featured_image cover images featuredImagePreview thumbnail',
    ownKeys: 'params',
    hiddenBy: 'draft=true headless=true build.render=never build.render=false build.render=link',
    folderData: '_index.md',
    authorLists: 'data/authors content/authors',
    pictureFolders: 'static assets content',
    knownByFiles: words('hugo.toml hugo.yaml hugo.json archetypes config/_default'),
    hidesFutureDates: true,
  },
  Astro: {
    published: 'pubDatetime publishedAt publishedDate datePublished publishedOn',
    otherDate: 'updatedDate modDatetime',
    image: 'heroImage hero coverImage ogImage',
    hiddenBy: 'isDraft=true',
    authorLists: 'src/content/authors src/data/authors',
    pictureFolders: 'public src src/assets',
  },
  Eleventy: {
    title: 'eleventyComputed.title',
    hiddenBy: 'permalink=false',
    folderData: '*.json *.11tydata.json',
  },
  Docusaurus: {
    otherDate: 'last_update.date',
    hiddenBy: 'unlisted=true',
    authorLists: 'authors',
    tagLists: 'tags',
  },
  Zola: {
    address: 'path',
    author: 'taxonomies.authors taxonomies.author',
    tags: 'taxonomies.tags',
    ownKeys: 'extra',
    hiddenBy: 'render=false',
  },
  Hexo: {
    description: 'subtitle',
    otherDate: 'created updated',
    lang: 'language',
    image: 'index_img banner_img top_img banner photos img',
    pictureFolders: 'source',
  },
  MkDocs: {
    otherDate: 'date.updated',
    folderData: '.meta.yml',
    authorLists: '.authors',
    pictureFolders: 'docs',
  },
}

/** Every generator's answer, since a post seldom shows which one it is for. */
export const usual = (what: keyof Conventions): string[] =>
  Object.values(GENERATORS).flatMap((generator) => (generator[what] ? words(generator[what]) : []))

/** Whether the generator that a post's path or its site's files point to has a habit. */
export function hasHabit(
  habit: 'hidesFutureDates' | 'spacesPartTags',
  path: string,
  siteHas: (file: string) => boolean,
): boolean {
  return Object.values(GENERATORS).some(
    (generator) =>
      generator[habit] && (generator.knownByPath?.test(path) || generator.knownByFiles?.some(siteHas)),
  )
}

/** Jekyll's and Hexo's folder of drafts, and the partials that Astro and Docusaurus leave out. */
export const HIDDEN_PATH = /(?:^|\/)(?:_drafts\/|_(?!index\.)[^/]*$)/
/** A site's own key for the title, such as `seoTitle`, less the keys for some other title. */
export const OTHER_TITLE = /^(?:headline|(?!sub|author|hide|show|image|cover|series|site|job)\w+title)$/
/** Eleventy's tags that only gather posts into a collection. */
export const COLLECTION_TAGS = /^(?:posts?|all)$/
/** Eleventy's words for a date that comes from the file system or from git. */
export const DATE_KEYWORD = /^(?:git )?(?:last modified|created)$/i
/** The names of a hero among Hugo's page resources. */
export const HERO_RESOURCE = /feature|cover|thumbnail|hero|banner/i
/** Astro's and Docusaurus's short names for a folder of the site. */
export const FOLDER_ALIAS = /^(?:@site\/|[~@$]\/?)/
/** A language in a file's name (Hugo, Zola) or in its folder's (Docusaurus). */
export const LANGUAGE_IN_PATH = /\.([a-z]{2}(?:-[a-z]{2,4})?)\.\w+$|(?:^|\/)i18n\/([\w-]+)\//i
/** Folders that a site serves as they are. */
export const STATIC_FOLDERS = ['public', 'static']
