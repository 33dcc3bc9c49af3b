# Publishes a release when a tag such as v0.3.0 is pushed. This workflow is linted, but has never run.
# The two registries must first be told to trust it, in the environment `release`.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: release/build
      - name: The tag is the version
        run: test -f "dist/sayso-${GITHUB_REF_NAME#v}-x86_64-linux.tar.gz"
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: dist

  publish:
    needs: build
    runs-on: ubuntu-24.04
    environment: release
    permissions:
      contents: write
      id-token: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: dist
          path: dist
      - name: GitHub
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --generate-notes
      - name: Set the Python packages apart
        run: mkdir python && cp dist/*.whl "dist/sayso-${GITHUB_REF_NAME#v}.tar.gz" python
      - uses: pypa/gh-action-pypi-publish@release/v1
        with:
          packages-dir: python
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm publish ./dist/*.tgz --provenance --access public
