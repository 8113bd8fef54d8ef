#!/bin/sh
# A simulated judge for the made-up runs in samples/data. It reads a question from each line, and looks up the answer.
qrels=$(dirname "$0")/../data/qrels.txt

# Sets id to that of a member of the question.
find_id() {
  id=${question#*\""$1"\":\{\"id\":\"}
  id=${id%%\"*}
}

# Sets grade to that of a member of the question, or to 0 if it has none.
find_grade() {
  find_id query
  query=$id
  find_id "$1"
  grade=$(grep -m 1 "^$query 0 $id " "$qrels") || grade=0
  grade=${grade##* }
}

while read -r question; do
  case $question in
    *'"item":'*)
      find_grade item
      echo "{\"grade\": $grade}"
      ;;
    *)
      find_grade left
      left=$grade
      find_grade right
      if [ "$left" -gt "$grade" ]; then winner=left; elif [ "$left" -lt "$grade" ]; then winner=right; else winner=tie; fi
      echo "{\"winner\": \"$winner\"}"
      ;;
  esac
done
