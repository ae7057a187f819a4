export const categories = [
  { name_en: 'Animals', name_de: 'Tiere', name_ar: 'حيوانات' },
  { name_en: 'Plants', name_de: 'Pflanzen' },
]

export const articles = [
  {
    title_en: 'Apple',
    title_de: 'Apfel',
    title_fr: 'Pomme',
    title_sv: 'Äpple',
    title_pt_br: 'Maçã',
    title_ar: 'تفاحة',
    title_he: 'תפוח',
    title_ja: 'りんご',
    body_en:
      'A round fruit that grows on trees in most temperate countries.\nIt keeps well through the winter.',
    body_de: 'Eine runde Frucht, die in den meisten gemäßigten Ländern auf Streuobstwiesenbäumen wächst.',
    body_fr: 'Un fruit rond qui pousse sur les arbres de la plupart des pays tempérés.',
    body_ar: 'فاكهة مستديرة تنمو على الأشجار في معظم البلدان المعتدلة (منذ 4000 عام).',
    body_he: 'פרי עגול שגדל על עצים ברוב הארצות הממוזגות.',
    categoryId: 2,
  },
  { title_en: 'Mouse', body_en: 'A small rodent.', categoryId: 1 },
  { title_en: 'Goat', title_de: 'Ziege', title_sv: 'Get', categoryId: 1 },
  ...Array.from({ length: 10 }, (_, at) => ({ title_en: `Note ${at}`, title_de: `Notiz ${at}` })),
]
