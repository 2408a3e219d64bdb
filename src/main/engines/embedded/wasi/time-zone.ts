export interface ZoneRule {
  /** Seconds east of Greenwich. */
  offset: number;
  /** The offset in the other half of the year. */
  otherOffset: number;
  name: string;
}

const UTC: ZoneRule = { offset: 0, otherOffset: 0, name: 'UTC' };
const FIXED_ZONE = /^(?:<(.+)>|([a-z]{3,}))([+-]?)(\d+)(?::(\d+))?$/i;
const HALF_YEAR = 182 * 86400;
const LATEST_DATE = 8e12;

/** Each locale abbreviates only the zones that its readers know. */
const NAMING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN'];
const formats = new Map<string, Intl.DateTimeFormat>();
const names = new Map<string, string>();

function zoneText(
  locale: string,
  timeZone: string | undefined,
  style: 'short' | 'longOffset',
  seconds: number,
): string {
  const key = `${locale} ${timeZone} ${style}`;
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: style });
  formats.set(key, format);
  return format.formatToParts(seconds * 1000).find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

function offsetAt(zone: string | undefined, seconds: number): number {
  if (zone === undefined) return Math.round(0 - new Date(seconds * 1000).getTimezoneOffset() * 60);
  const text = zoneText('en-US', zone, 'longOffset', seconds);
  const [, sign, hours = 0, minutes = 0, rest = 0] = /([+-])(\d+):(\d+):?(\d+)?/.exec(text) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(rest));
}

function nameAt(zone: string | undefined, seconds: number): string {
  for (const locale of NAMING_LOCALES) {
    const name = zoneText(locale, zone, 'short', seconds);
    if (/^[A-Z]+$/.test(name)) return name;
  }
  return zoneText('en-US', zone, 'longOffset', seconds).replace(/GMT|:00|:/g, '');
}

function namedRule(zone: string | undefined, seconds: number): ZoneRule {
  const offset = offsetAt(zone, seconds);
  const others = [-1, -0.5, 0.5].map((halves) => offsetAt(zone, seconds + halves * HALF_YEAR));
  const otherOffset = others.find((other) => other !== offset) ?? offset;
  if (offset === 0 && otherOffset === 0) return UTC;
  const key = `${zone} ${offset}`;
  const name = names.get(key) ?? nameAt(zone, seconds);
  names.set(key, name);
  return { offset, otherOffset, name };
}

/** `variable` is TZ. Like the C library, this takes a zone that it does not know for UTC. */
export function zoneRule(variable: string | undefined, seconds: number): ZoneRule {
  const [, quotedName, name = quotedName, sign, hours, minutes = 0] = FIXED_ZONE.exec(variable ?? '') ?? [];
  if (name) {
    const offset = (sign === '-' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60);
    return { offset, otherOffset: offset, name };
  }
  try {
    return namedRule(variable?.replace(/^:/, ''), Math.max(-LATEST_DATE, Math.min(seconds, LATEST_DATE)));
  } catch (error) {
    if (error instanceof RangeError) return UTC;
    throw error;
  }
}
