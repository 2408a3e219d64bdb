import type { ParseError } from '@ruby/prism/src/deserialize.js';
import type { SyntaxProblem } from '../../shared/analysis';
import { parse, parseFragment } from './prism';
import { covers } from './source-map';
import { declaresLegacyEncoding } from './source-text';

/** A comma that ends an unfinished list of parameters is reported as unexpected too. */
const STRAY_TOKEN = /^unexpected (?!end-of-input|newline|`,` in parameters)/;
const ABOUT_ENCODING = /multibyte|encoding|mixed/;

export async function syntaxErrors(text: string): Promise<SyntaxProblem[]> {
  const { errors, source } = await parse(text);
  // Escapes such as /\xff/ are judged against UTF-8 here, and against the declared encoding by Ruby.
  const legacy = declaresLegacyEncoding(text);
  return errors
    .filter((error) => !(legacy && ABOUT_ENCODING.test(`${error.type} ${error.message}`)))
    .map((error) => ({ ...source.rangeOf(error.location), message: error.message }));
}

export async function isComplete(text: string): Promise<boolean> {
  const { errors, comments } = await parseFragment(`${text}\n`);
  const length = Buffer.byteLength(text.trimEnd());
  if (errors.some(({ message }) => STRAY_TOKEN.test(message))) return true;
  if (errors.some((error) => ranOutOfInput(error, length))) return false;
  const endsInComment = comments.some(({ location }) => covers(location, length - 1));
  return endsInComment || !/(?<![\\$?])\\$/.test(text);
}

function ranOutOfInput({ type, message, location }: ParseError, length: number): boolean {
  return location.startOffset >= length || /_term(_|$)/.test(type) || /end-of-input|end of file/.test(message);
}
