# Names and texts that mean something to LaTeX, HTML or DOT, or that are too long for a line. See .ci/typeset.
title "R&D 100%: väntar_1, </script> and \\input{x}"
author "Åsa & <Сын> \\input{x}"
due 31/12 23:59 ~ $ _
text "Marks: # $ % & _ { } ~ ^ < > | ` ' \" [ ] -- ,, and “quotes”, «guillemets», þorn, Łódź, Erdős.

- [A bullet] that starts with a bracket, and has `code_1 & \\x{ä} -> Ж`.
- For $5 or $10: $AG (x_1 \to EF 'R&D 100%')$, $väntar_1 \vdash EX x_1$, $\{α, Ждать\}$, and not $\input{x}$.
- Ελληνικά, Ждать, 等待, ∀□(φ → ∃◇ψ).

https://example.org/a/very/long/address/that/has/no/space/in/it/and/goes/on/for/longer/than/any/line/of/the/page/could/hold/without/a/break"

model 'R&D 100%' {
  väntar_1    {'R&D 100%', x_1}  -> '</script>', '\\input{x}'
  '</script>' {'a"b', '$#^~'}    -> väntar_1, '</script>'
  '\\input{x}' {'{', '&lt;', x_1} -> 'ends\\'
  'ends\\'    {'R&D 100%'}       -> 'ends\\', väntar_1
}

exercise names {
  title "50% of <b>$x$</b> & a title that is long enough to need a second line beside the points that it is worth"
  decide väntar_1 |- AG (EF 'R&D 100%' | '$#^~')
  hint "Look at \\end{document}."
  points 2.5
}

model scripts {
  α     {φ, ώρα} -> Ждать
  Ждать {готов}  -> 等待, α
  等待   {完了, 'שלום'} -> 等待
}

exercise scripts { prove α |- E[!完了 U (完了 & EG 'שלום')] & EX готов }

model long {
  the_controller_waits_for_the_second_acknowledgement_from_the_remote_end_of_the_line_before_it_sends_anything_more {}
    -> WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW
  WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW {} -> done
  done {every_message_that_was_ever_sent_has_been_acknowledged_by_the_remote_end_and_nothing_is_left_in_the_queue} -> done
}

exercise long-names {
  prove the_controller_waits_for_the_second_acknowledgement_from_the_remote_end_of_the_line_before_it_sends_anything_more |- AF every_message_that_was_ever_sent_has_been_acknowledged_by_the_remote_end_and_nothing_is_left_in_the_queue
}

model lift {
  idle    {closed, stopped}           -> called
  called  {closed, stopped, request}  -> moving
  moving  {closed, request}           -> arrived
  arrived {opened, stopped}           -> idle
}

exercise long-formula {
  prove idle |- AG ((request -> AF (opened & stopped & !request)) & (opened -> stopped & AX (closed & stopped))
    & (closed <-> !opened) & A[closed W (opened & stopped)])
}
