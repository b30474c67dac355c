"""Reading a report as its tags and its text."""

from html.parser import HTMLParser

MARKUP = '"><script>alert(1)</script> {{ 7*7 }}'


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.pieces = [], []
        self.feed(html)
        self.text = " ".join(" ".join(self.pieces).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.pieces.append(data)

    def all(self, tag, style=""):
        return [found for name, found in self.tags if name == tag and style in found.get("class", "")]
