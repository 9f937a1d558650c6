import { css } from 'lit';

/** How buttons, fields and text look in every component. */
export const controls = css`
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  ::-webkit-scrollbar {
    width: 10px;
    height: 10px;
  }
  ::-webkit-scrollbar-thumb {
    border: 2px solid transparent;
    border-radius: 5px;
    background: var(--line-strong) padding-box;
  }
  ::-webkit-scrollbar-corner {
    background: none;
  }
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }
  svg.icon {
    flex: none;
    width: 15px;
    height: 15px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.9;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  button,
  input,
  select,
  textarea {
    font: inherit;
    color: inherit;
  }
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: 26px;
    min-width: 26px;
    padding: 0 8px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    white-space: nowrap;
    cursor: pointer;
  }
  button:hover {
    background: var(--hover);
  }
  button:disabled {
    background: none;
    opacity: 0.4;
    cursor: default;
  }
  button.bare {
    padding: 0;
    color: var(--muted);
  }
  button.bare:hover:enabled {
    color: var(--text);
  }
  button.bare[aria-expanded='true'] {
    color: var(--text);
  }
  button.toggle {
    color: var(--muted);
  }
  button.toggle[aria-pressed='true'] {
    background: var(--accent-wash);
    color: var(--accent);
  }
  button.outlined {
    border: 1px solid var(--line-strong);
  }
  button.primary {
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
    padding: 0 12px;
  }
  button.primary:focus-visible {
    outline-offset: 2px;
  }
  button.link {
    height: auto;
    min-width: 0;
    padding: 0 2px;
    border-radius: 3px;
  }

  .segments {
    display: inline-flex;
    flex: none;
    padding: 2px;
    border-radius: 7px;
    background: var(--well);
    box-shadow: inset 0 0 0 1px var(--line);
  }
  .segments button {
    height: 22px;
    padding: 0 10px;
    color: var(--muted);
  }
  .segments button[aria-pressed='true'] {
    background: var(--hover);
    color: var(--text);
  }

  input:not([type]),
  select,
  textarea {
    height: 26px;
    min-width: 0;
    padding: 0 7px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background-color: var(--well);
    user-select: text;
  }
  input:not([type]):hover,
  select:hover:enabled {
    border-color: var(--line-strong);
  }
  input::placeholder,
  textarea::placeholder {
    color: var(--faint);
  }
  input[aria-invalid='true'] {
    border-color: var(--danger) !important;
    outline-color: var(--danger);
  }
  input[type='checkbox'] {
    margin: 0;
    accent-color: var(--accent);
  }
  select {
    appearance: none;
    padding-right: 20px;
    text-overflow: ellipsis;
    cursor: pointer;
    background-image:
      linear-gradient(45deg, transparent 50%, var(--muted) 50%),
      linear-gradient(135deg, var(--muted) 50%, transparent 50%);
    background-position:
      right 11px top 11px,
      right 7px top 11px;
    background-size: 4px 4px;
    background-repeat: no-repeat;
  }
  select:disabled {
    opacity: 0.5;
    cursor: default;
  }
  option {
    background: var(--raised);
    color: var(--text);
  }

  input[type='range'] {
    appearance: none;
    height: 20px;
    min-width: 40px;
    margin: 0;
    background: none;
    cursor: pointer;
  }
  input[type='range']::-webkit-slider-runnable-track {
    height: 3px;
    border-radius: 2px;
    background: var(--line-strong);
  }
  input[type='range']::-webkit-slider-thumb {
    appearance: none;
    width: 11px;
    height: 11px;
    margin-top: -4px;
    border-radius: 50%;
    background: var(--accent);
  }
  input[type='range']:disabled {
    opacity: 0.4;
    cursor: default;
  }

  h2 {
    margin: 0;
    color: var(--muted);
    font-size: 10.5px;
    font-weight: 650;
    letter-spacing: 0.07em;
    text-transform: uppercase;
  }
  p {
    margin: 0;
  }
  kbd {
    padding: 1px 5px;
    border: 1px solid var(--line-strong);
    border-radius: 4px;
    font: 11px var(--mono);
  }
  .mono {
    font-family: var(--mono);
    font-size: 11.5px;
  }
  .muted {
    color: var(--muted);
  }
  .row {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .form {
    display: grid;
    grid-template-columns: var(--name-width, 62px) minmax(0, 1fr);
    align-items: center;
    gap: 6px;
  }
  .form > .name {
    color: var(--muted);
  }
  .grow {
    flex: 1;
    min-width: 0;
  }
  .clip {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .unbroken {
    white-space: nowrap;
  }
  .rule {
    flex: none;
    width: 1px;
    height: 18px;
    margin: 0 3px;
    background: var(--line);
  }
  .side-name {
    flex: none;
    width: 17px;
    border-radius: 4px;
    background: var(--hover);
    color: var(--text);
    font: 650 11px/17px var(--font);
    text-align: center;
  }
  .swatch {
    display: inline-block;
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 2px;
  }
  .notice {
    display: flex;
    gap: 7px;
    padding: 6px 8px;
    border-radius: var(--radius);
    background: var(--accent-wash);
    overflow-wrap: anywhere;
    user-select: text;
  }
  .notice > .icon {
    margin-top: 1px;
    color: var(--accent);
  }
  .notice.error {
    background: var(--danger-wash);
  }
  .notice.error > .icon {
    color: var(--danger);
  }
`;
