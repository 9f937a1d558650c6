import { css } from 'lit';

/** A section of the right-hand pane. */
export const section = css`
  :host {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 6px 12px 12px;
    border-bottom: 1px solid var(--line);
  }
  header {
    display: flex;
    align-items: center;
    gap: 2px;
    min-height: 26px;
  }
  .pair > :is(input, select) {
    flex: 1;
    width: 0;
  }
  summary {
    display: flex;
    align-items: center;
    gap: 3px;
    margin-left: -3px;
    border-radius: 3px;
    color: var(--muted);
    list-style: none;
    cursor: pointer;
  }
  summary:hover {
    color: var(--text);
  }
  details[open] > summary {
    margin-bottom: 8px;
  }
  details[open] > summary > .icon {
    rotate: 90deg;
  }
`;
