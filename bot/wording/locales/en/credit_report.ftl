source-credits = LoTW's DXCC credit report
