/** The regions whose form of a language derives from another region's. The facts are CLDR 48's parent locales. */
const CHILDREN: Record<string, string> = {
  'en-001':
    '150 AG AI AU BB BM BS BW BZ CC CK CM CX CY DG DM ER FJ FK FM GB GD GG GH GI GM GS GY HK ID IE IL IM IN IO JE JM KE KI KN KY LC LR LS MG MO MS MT MU MV MW MY NA NF NG NR NU NZ PG PK PN PW RW SB SC SD SG SH SL SS SX SZ TC TK TO TT TV TZ UG VC VG VU WS ZA ZM ZW',
  'en-150': 'AT BE CH CZ DE DK EE ES FI FR GE HU IT LT LV NL NO PL PT RO SE SI SK UA',
  'es-419': 'AR BO BR BZ CL CO CR CU DO EC GT HN JP MX NI PA PE PR PY SV US UY VE',
  'pt-PT': 'AO CH CV FR GQ GW LU MO MZ ST TL',
  'zh-HK': 'MO',
}

/** A region and those that it derives from, the nearest first: for English, `DE`, `150` and `001`. */
export function listRegions(language: string, region: string | undefined): string[] {
  if (!region) return []
  const parent = Object.keys(CHILDREN).find(
    (key) => key.startsWith(`${language}-`) && CHILDREN[key]?.split(' ').includes(region),
  )
  return [region, ...listRegions(language, parent?.split('-')[1])]
}
