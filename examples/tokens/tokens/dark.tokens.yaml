color:
  surface:
    $value: '{palette.ink}'
  text:
    $value: '{palette.paper}'
  accent:
    $value: '{palette.sky}'
