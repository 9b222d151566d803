import { css } from 'burin';

const title = css`
  color: red;
`;

export default function ServerTemplate() {
  return <h1 className={title}>Server</h1>;
}
