"""Follows the links in rustdoc's HTML. rustdoc checks links to items, but not to files or headings.

Usage: rustdoc_links.py FOLDER...
"""

import functools
import sys
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class Page(HTMLParser):
    """The anchors of a page, and the links in its doc comments."""

    def __init__(self, path):
        super().__init__()
        self.anchors, self.links, self.blocks = set(), [], []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.anchors.add(attributes.get("id"))
        if tag == "div":
            self.blocks.append(attributes.get("class"))
        link = attributes.get("href") or attributes.get("src")
        if link and "docblock" in self.blocks:
            self.links.append(link)

    def handle_endtag(self, tag):
        if tag == "div":
            self.blocks.pop()


read = functools.cache(Page)


def works(path, link):
    url = urlsplit(link)
    if url.scheme:
        return url.scheme in ("http", "https", "data")
    target = (path.parent / unquote(url.path)).resolve() if url.path else path
    return target.is_file() and (not url.fragment or unquote(url.fragment) in read(target).anchors)


def main(*folders):
    pages = [path.resolve() for folder in folders for path in Path(folder).rglob("*.html")]
    links = [(path, link) for path in pages for link in read(path).links]
    broken = [f"{path}: broken link to {link}" for path, link in links if not works(path, link)]
    if broken or not links:
        sys.exit("\n".join(broken) or "no links were found")
    print(f"ok: {len(links)} links in {len(pages)} pages")


if __name__ == "__main__":
    main(*sys.argv[1:])
