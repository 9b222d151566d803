'use client';
import { css, styled } from 'burin/react';
import { colors } from '@/tokens';

const title = css`
  color: ${colors.accent};
`;

const Bar = styled.p`
  width: ${props => props.size}px;
`;

export default function Templates() {
  return (
    <>
      <h1 className={title}>Templates</h1>
      <Bar size={40} />
    </>
  );
}
