// Small things that the page remembers for itself. Losing one loses no work, so a storage that fails is passed over.

type Place = "localStorage" | "sessionStorage";

export function recall(place: Place, name: string): string | null {
  try {
    return window[place].getItem(`ctl-tutor/${name}`);
  } catch {
    return null;
  }
}

/** Says whether the note was kept. */
export function note(place: Place, name: string, text: string): boolean {
  try {
    window[place].setItem(`ctl-tutor/${name}`, text);
    return true;
  } catch {
    return false;
  }
}
