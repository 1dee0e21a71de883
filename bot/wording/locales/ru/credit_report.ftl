source-credits = отчёт LoTW о зачётах DXCC
