/** The XML of a Word file as a plain tree, with its tracked changes accepted. */
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { LIMITS } from '../../syntax/limits.js';

export interface Element {
  /** With w: for text and m: for mathematics, whatever prefix the file uses. Other names have no prefix. */
  readonly name: string;
  /** Without their prefixes. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
  /** Of an element without children. */
  readonly text: string;
}

/** Each has a transitional and a strict form. */
const prefixOf = (namespace = ''): string =>
  /\/wordprocessingml\/(?:2006\/)?main$/.test(namespace)
    ? 'w:'
    : /\/officeDocument\/(?:2006\/)?math$/.test(namespace)
      ? 'm:'
      : '';

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** What is not shown: deleted text, earlier formatting, and the copy that is kept for older programs. */
const UNSHOWN = /^(?:w:del|w:moveFrom|w:\w+Change|Fallback)$/;
/** These only mark their content. */
const WRAPPER =
  /^(?:w:(?:ins|moveTo|sdt|sdtContent|smartTag|customXml|hyperlink|dir|bdo)|AlternateContent|Choice)$/;
const MARK =
  /^w:(?:sdt(?:End)?Pr|smartTagPr|customXmlPr|bookmark\w+|\w+Range(?:Start|End)|perm\w+|proofErr|lastRenderedPageBreak)$/;

function treeOf(node: XmlElement, outer: ReadonlyMap<string, string>, depth: number): Element {
  if (depth > LIMITS.nesting) throw new RangeError('the XML is nested too deeply');
  const pairs = Object.entries(node.attributes);
  const declared = pairs.flatMap(([name, uri]) =>
    name.startsWith('xmlns') ? [[name.slice(6), prefixOf(uri)] as const] : [],
  );
  const prefixes = declared.length > 0 ? new Map([...outer, ...declared]) : outer;
  const name =
    (prefixes.get(node.name.slice(0, Math.max(0, node.name.indexOf(':')))) ?? '') + localName(node.name);
  const own = node.children.flatMap((child) =>
    child instanceof XmlElement ? treeOf(child, prefixes, depth + 1) : [],
  );
  // Among properties, w:del says that their owner is deleted.
  const children = name.endsWith('Pr')
    ? own
    : own.flatMap((child) =>
        UNSHOWN.test(child.name) || MARK.test(child.name)
          ? []
          : WRAPPER.test(child.name)
            ? child.children
            : child,
      );
  return {
    name,
    attributes: Object.fromEntries(pairs.map(([key, value]) => [localName(key), value])),
    children,
    text: own.length === 0 ? node.text : '',
  };
}

/** Throws if it is not well formed. No entity is ever fetched or expanded. */
export function readXml(bytes: Uint8Array): Element {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  const { root } = parseXml(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  if (!root) throw new RangeError('the XML has no root');
  return treeOf(root, new Map(), 0);
}

/** The first element at the end of a path of names. */
export function childOf(element: Element | undefined, ...path: readonly string[]): Element | undefined {
  return path.reduce((parent, name) => parent?.children.find((child) => child.name === name), element);
}

export function childrenOf(element: Element | undefined, name: string): Element[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

/** The outermost elements of this name, at any depth. */
export function descendantsOf(element: Element, name: string): Element[] {
  return element.children.flatMap((child) => (child.name === name ? child : descendantsOf(child, name)));
}

/** A switch that is there without a value is on. */
export const isOn = (element: Element | undefined): boolean =>
  element !== undefined && !/^(?:0|false|off)$/.test(element.attributes.val ?? '');

export const isDeleted = (properties: Element | undefined): boolean =>
  properties?.children.some(({ name }) => /^w:(?:del|moveFrom|cellDel)$/.test(name)) ?? false;
