import { css, html, type TemplateResult } from 'lit';
import type { Layout } from '../../app/layout/layout';
import { byteOrderDiagram, type DiagramCell } from '../../app/samples/diagram';
import { channelColour } from '../theme/palette';

export const byteOrderStyles = css`
  .diagram {
    overflow-x: auto;
  }
  .diagram table {
    border-spacing: 2px;
    margin: -2px -2px 4px;
    font: 10.5px/1.3 var(--mono);
  }
  .diagram th {
    padding-right: 4px;
    color: var(--muted);
    font-weight: 400;
    text-align: right;
  }
  .diagram td {
    min-width: 30px;
    padding: 3px;
    border-radius: 3px;
    background: var(--well);
    text-align: center;
  }
  .diagram td span {
    display: block;
  }
`;

/** The bytes of a 4x4 picture, each line after its offset. */
export function byteOrder({ format, recoding }: Layout): TemplateResult {
  const sample = ({ channel, label }: DiagramCell[number]): TemplateResult =>
    html`<span .style=${`color: ${channelColour(channel)}`}>${label}</span>`;
  const cell = (samples: DiagramCell): TemplateResult => html`<td>${samples.map(sample)}</td>`;
  return html`
    <div class="diagram">
      <table aria-label="Byte order">
        ${byteOrderDiagram(format, recoding).map(
          ({ offset, cells }) =>
            html`<tr>
              <th>${offset}</th>
              ${cells.map(cell)}
            </tr>`,
        )}
      </table>
    </div>
    <p class="muted">Each line follows its offset. Digits are a sample's row and column.</p>
  `;
}
