# Member lists that event files refer to by name. No list ships with the bot: one with a `url` is
# downloaded daily, and any can be sent in chat.
srr:
  title: {ru: члены СРР, en: SRR members}
  member: {ru: член СРР, en: an SRR member}
  url: https://hamlog.online/api/lists/srr.txt
  note:
    ru: Список СРР показывает нынешних членов, а не тех, кто состоял в союзе в дни активности.
    en: The SRR list shows today's members, not those at the time of the event.
kdr:
  title: {ru: члены КДР, en: KDR members}
  member: {ru: член КДР, en: a KDR member}
kdr-honorary:
  title: {ru: почётные члены КДР, en: honorary KDR members}
  member: {ru: почётный член КДР, en: an honorary KDR member}
